import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createRegistry } from "@vagile/core";
import { readRaster, writeRaster } from "@vagile/raster-io/node";
import { runScenarioFile } from "@vagile/scenario/node";
import { register } from "@vagile/single-species";
import { describe, expect, test } from "vitest";
import { keysFromR } from "../../../test/support/rangr-keys.js";
import { realData } from "../../../test/support/real-data.js";
import { expectRunsAgree } from "../../../test/support/replicates.js";
import { workspace } from "./support.js";

const real = realData("single-species");
const REPLICATES = 40;

describe.skipIf(real.absent)("rangr's own maps", () => {
  test.each(["small", "small_changing", "small_lon_lat", "big"])(
    "%s agrees with rangr",
    async (name) => {
      const { parameters, expected } = JSON.parse(readFileSync(real.path("expected.json"), "utf8"))
        .cases[name];
      const { n1_map, K_map, K_time_points: times, time } = parameters;
      const scenario = {
        model: "single-species",
        ...keysFromR(parameters),
        initial: "initial.tif",
        capacity: times ? { map: real.path(K_map), times } : real.path(K_map),
        time,
        record: "last",
      };
      const { cwd, vagile, read, checksums } = workspace({ "s.json": JSON.stringify(scenario) });
      // rangr cuts fractional numbers down unasked, and its lon/lat map has some.
      const initial = await readRaster(real.path(n1_map));
      const bands = initial.bands.map((band) => band.map(Math.floor));
      await writeRaster(join(cwd, "initial.tif"), { ...initial, bands });
      const registry = createRegistry();
      register(registry);

      const [totals, lastMaps] = [[], []];
      for (let seed = 1; seed <= REPLICATES; seed++) {
        await runScenarioFile(join(cwd, "s.json"), {
          out: join(cwd, `${seed}`),
          registry,
          seed,
          report: false,
        });
        const rows = read(`${seed}/series.csv`).trim().split("\n").slice(1);
        totals.push(rows.map((row) => Number(row.split(",")[2])));
        lastMaps.push((await readRaster(join(cwd, `${seed}/abundance.tif`))).bands[0]);
      }
      expectRunsAgree(totals, lastMaps, expected);

      // The replicates ran in this process for speed; the command gives the same files.
      expect((await vagile("run s.json --out command --seed 1 --quiet")).code).toBe(0);
      for (const file of ["abundance.tif", "series.csv"]) {
        expect(checksums("command")[file]).toBe(checksums("1")[file]);
      }
    },
  );
});
