import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readSummary } from "@vagile/scenario/node";
import { expect, it, onTestFinished } from "vitest";

const stored = JSON.parse(
  readFileSync(
    new URL("../../../test/fixtures/format-1/bam/results/summary.json", import.meta.url),
    "utf8",
  ),
);
const changed = (keys) => JSON.stringify({ ...stored, ...keys });

function folderWith(text) {
  const folder = mkdtempSync(join(tmpdir(), "vagile-summary-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  if (text !== undefined) writeFileSync(join(folder, "summary.json"), text);
  return folder;
}

it("keeps the keys that a later version adds", async () => {
  expect(await readSummary(folderWith(changed({ added: 1 })))).toEqual({ ...stored, added: 1 });
});

it.each([
  [/has no summary.json/, undefined],
  [/cannot be read/, "{"],
  [/cannot be read as the summary/, "null"],
  [/format 2.*Update Vagile/, '{ "format": 2 }'],
  [/outputs/, changed({ outputs: undefined })],
  [/plain file name/, changed({ outputs: [{ kind: "map", file: "../other.tif" }] })],
])("refuses with %s", async (message, text) => {
  await expect(readSummary(folderWith(text))).rejects.toThrow(message);
});
