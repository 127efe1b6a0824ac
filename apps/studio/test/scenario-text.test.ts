import { createGrid } from "@vagile/core";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { folderOf } from "../src/scenario/bundle.js";
import { rolesOf } from "../src/scenario/roles.js";
import { readValues, withValue } from "../src/scenario/text.js";
import { pinsOf, withPlace } from "../src/scenario/values.js";
import { zipOf } from "../src/zip.js";

const TEXT = `model: walk
# The maps
habitat: maps/habitat.asc # from the survey
r: 0.5 # per year
reach: { dest: &east { x: 1.5, y: 2.5 } }
journey: { dest: *east }
`;

describe("editing the scenario's text", () => {
  it("changes one value and nothing else", () => {
    expect(withValue(TEXT, ["r"], 2)).toBe(TEXT.replace("0.5", "2"));
  });

  it("keeps the comment above a removed key", () => {
    expect(withValue(TEXT, ["habitat"], undefined)).toContain("# The maps\nr: 0.5");
  });

  it("moves an anchor's aliases with it, but an alias alone", () => {
    const moved = (key) =>
      readValues(withPlace(TEXT, readValues(TEXT), [key, "dest"], { x: 7, y: 8 }));
    expect(moved("reach").journey.dest).toEqual({ x: 7, y: 8 });
    expect(moved("journey").reach.dest).toEqual({ x: 1.5, y: 2.5 });
    const edited = readValues(withValue(TEXT, ["journey", "dest", "x"], 9));
    expect([edited.reach.dest.x, edited.journey.dest]).toEqual([1.5, { x: 9, y: 2.5 }]);
  });

  it("keeps an alias's value when its anchor goes", () => {
    const left = readValues(withValue(TEXT, ["reach"], undefined));
    expect(left.journey.dest).toEqual({ x: 1.5, y: 2.5 });
  });

  it.each(["", "# a note\n", "migrate:\n"])("makes the missing parents in %j", (text) => {
    const edited = withValue(text, ["migrate", "initial"], "a.tif");
    expect(readValues(edited)).toEqual({ migrate: { initial: "a.tif" } });
  });

  it.each(["a: [", "- 1", "a: *none", "a: &a { b: *a }"])("finds no values in %j", (text) => {
    expect(readValues(text)).toBeUndefined();
  });
});

it("pins each cell once, and nothing off the map", () => {
  const start = [
    { row: 0, col: 1 },
    { x: 1.2, y: 2.9 },
    { row: 0, col: 3 },
  ];
  expect(pinsOf({ start }, createGrid({ width: 3, height: 3 }))).toEqual([
    { x: 1.5, y: 2.5, label: "start 1" },
  ]);
});

it("finds roles inside choices, groups and lists", () => {
  const map = { input: "map" };
  const properties = {
    capacity: { anyOf: [map, { properties: { map } }] },
    migrate: { properties: { initial: map, steps: { type: "integer" } } },
    layers: { items: map },
  };
  expect(rolesOf({ properties }, "map")).toEqual([
    { path: ["capacity"], isList: false },
    { path: ["migrate", "initial"], isList: false },
    { path: ["layers"], isList: true },
  ]);
});

it("zips the seed, the named files and their sidecars into one flat folder", async () => {
  const names = ["habitat.asc", "habitat.prj", "unused.tif"];
  const files = Object.fromEntries(names.map((name) => [name, new Blob([name])]));
  const zip = await zipOf(folderOf({ scenario: TEXT, files }, 42));
  const found = unzipSync(new Uint8Array(await zip.arrayBuffer()));
  expect(Object.keys(found)).toEqual(["habitat.asc", "habitat.prj", "scenario.yaml"]);
  const text = new TextDecoder().decode(found["scenario.yaml"]);
  expect(text).toBe(`${TEXT.replace("maps/", "")}seed: 42\n`);
});
