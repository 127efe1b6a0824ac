import { existsSync } from "node:fs";
import { chromium } from "playwright-core";
import { afterAll, onTestFinished } from "vitest";

const executablePath = process.env.VAGILE_CHROMIUM ?? "/usr/bin/chromium";

/** One Chromium for a test file, started on first use: use as `describe.skipIf(browser.absent)`. */
export function sharedBrowser() {
  const absent = !existsSync(executablePath);
  if (absent)
    console.warn(`Browser tests are skipped: install ${executablePath}, or set VAGILE_CHROMIUM.`);
  let launched;
  afterAll(async () => (await launched)?.close());

  /** Opens a page until the test ends. It collects errors, and requests other than for `url`. */
  async function open(url, options = {}) {
    const browser = await (launched ??= chromium.launch({ executablePath }));
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    const [errors, requests] = [[], []];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.on("request", (request) => {
      const asked = request.url();
      if (asked !== url && !/^(data|blob):/.test(asked)) requests.push(asked);
    });
    await page.goto(url);
    return { page, errors, requests };
  }
  return { absent, open };
}
