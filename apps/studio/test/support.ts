import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { workspace } from "../../cli/test/support.js";

export const patience = { timeout: 60_000, interval: 50 };

/** A scratch folder, and the page that `vagile studio` serves. It may ask for nothing else. */
export async function openStudio(browser) {
  const folder = workspace();
  const [printed] = await once(folder.start("studio --port 0").child.stdout, "data");
  const [url] = /http:\S+/.exec(printed);
  const { page, errors, requests } = await browser.open(url);
  page.setDefaultTimeout(patience.timeout);
  onTestFinished(() => {
    expect(errors).toEqual([]);
    expect(requests.filter((asked) => !asked.startsWith(url))).toEqual([]);
  });
  const status = () => page.getByRole("status", { name: "Status" }).textContent();
  const text = page.getByLabel("Scenario text");
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  return {
    ...folder,
    page,
    text,
    press,
    field: (key) => page.getByLabel(key, { exact: true }),
    untilStatus: (pattern) => expect.poll(status, patience).toMatch(pattern),
    add: (files) =>
      page.locator("input[type=file]").setInputFiles(
        Object.entries(files).map(([name, content]) => ({
          name,
          mimeType: "application/octet-stream",
          buffer: Buffer.from(content),
        })),
      ),
    async download(name) {
      const [file] = await Promise.all([page.waitForEvent("download"), press(`Download ${name}`)]);
      return readFileSync(await file.path());
    },
  };
}
