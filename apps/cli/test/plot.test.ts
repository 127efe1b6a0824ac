import { expect, it } from "vitest";
import { workspace } from "./support.js";

/** A model that the command has never heard of, with a map for each of two species. */
const outside = {
  "s.yaml": "model: herds\n",
  "herds.mjs": `export default {
    kind: "model",
    name: "herds",
    create: () => ({
      prepare: async () => ({
        async run({ outputs }) {
          const grid = { width: 2, height: 1, left: 0, top: 1, cellWidth: 1, cellHeight: 1 };
          const curves = { x: "year", y: ["n"], by: "herd", labels: { n: "Head count" } };
          const table = outputs.table("counts", { title: "Counts", columns: ["year", "herd", "n"], curves });
          for (const herd of ["elk", "bison"]) {
            const map = outputs.map("density-" + herd, { grid, dataType: "int32", title: herd, unit: "head", bands: "time" });
            for (const year of [1, 5, 9]) {
              await map.write(Float32Array.of(0, year), "t_" + year);
              await table.write([[year, herd, year]]);
            }
          }
        },
      }),
    }),
  };`,
};

async function results() {
  const folder = workspace(outside);
  expect((await folder.vagile("run s.yaml --out r --plugin ./herds.mjs --no-report")).code).toBe(0);
  const words = async (line, ...more) => {
    expect(await folder.vagile(`plot --out p.svg --overwrite ${line}`, ...more)).toMatchObject({
      code: 0,
    });
    return [...folder.read("p.svg").matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
  };
  return { ...folder, words };
}

it("draws a model's outputs from their declarations", async () => {
  const { words } = await results();
  expect(await words("r")).toEqual(
    expect.arrayContaining(["Density", "elk · Step 1", "bison · Step 9", "head"]),
  );
  expect((await words("r --species bison --steps 5")).filter((text) => /Step/.test(text))).toEqual([
    "bison · Step 5",
  ]);
  expect(await words("r/counts.csv")).toEqual(
    expect.arrayContaining(["Head count", "elk", "bison"]),
  );
  expect(await words("--kernel", "{name: fixed, distance: 7}")).toContain(
    "Kernel: fixed, distance: 7",
  );
}, 60_000);

it("writes PNG and GIF, and replaces no file unasked", async () => {
  const { vagile, read } = await results();
  await Promise.all(["png", "gif"].map((format) => vagile(`plot r --width 400 --out p.${format}`)));
  expect(read("p.png").slice(1, 4)).toBe("PNG");
  expect(read("p.gif").slice(0, 6)).toBe("GIF89a");
  expect((await vagile("plot r --out p.png")).stderr).toContain("--overwrite");
}, 60_000);

it("says what is wrong, and writes nothing", async () => {
  const { vagile, list } = await results();
  for (const [line, message] of [
    ["r --out p.jpg", ".png, .svg or .gif"],
    ["r --out p.svg --steps 2", "1, 5, 9"],
    ["r --out p.svg --output count", "counts.csv"],
    ["r --out p.svg --transform sqrt", "--transform does not apply"],
    ["r --out p.gif --output counts", "Only a map"],
    [". --out p.svg", "no summary.json"],
  ]) {
    expect(await vagile(`plot ${line}`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  }
  expect(list(".").filter((name) => name.startsWith("p."))).toEqual([]);
}, 60_000);
