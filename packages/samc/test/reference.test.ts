import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, it } from "vitest";
import { realData } from "../../../test/support/real-data.js";
import { answer, expectAgreement, loadCase } from "./support/reference-case.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const folder = fileURLToPath(new URL("fixtures/reference", import.meta.url));

describe("reference cases", () => {
  it.each(readdirSync(folder).filter((file) => file.endsWith(".json")))("%s", async (file) => {
    const reference = readJson(join(folder, file));
    const loaded = await loadCase(folder, reference);
    for (const result of [...reference.results, ...(reference.closedForm ?? [])]) {
      expectAgreement(await answer(loaded, result), result, reference.tolerance);
    }
  });
});

const real = realData("samc");
describe.skipIf(real.absent)("the R package's example data", () => {
  it.each(["splitCorridor", "maze"])("%s", async (name) => {
    const { datasets, results, tolerance } = readJson(real.path("expected.json"));
    const loaded = await loadCase(real.path(), datasets[name]);
    for (const result of results.filter(({ dataset }) => dataset === name)) {
      expectAgreement(await answer(loaded, result), result, tolerance);
    }
  });
});
