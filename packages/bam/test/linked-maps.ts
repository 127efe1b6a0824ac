import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createRaster } from "@vagile/core";
import { readRaster } from "@vagile/raster-io/node";
import fc from "fast-check";

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** A reference case, with its map. */
export async function readCase(name) {
  const { inputs, parameters, expected } = readJson(fixture(`cases/${name}.json`));
  return { suitability: await readRaster(fixture(`inputs/${inputs[0]}`)), parameters, expected };
}

/** Maps of 0, 1 and no-data, from nearly empty to half suitable, with a radius and a seam. */
export const linkedMaps = (side) =>
  fc
    .tuple(...[side, side, 40].map((max) => fc.integer({ min: 1, max })))
    .chain(([width, height, rarity]) =>
      fc.record({
        suitability: fc
          .array(fc.noBias(fc.nat(rarity + 1)), {
            minLength: width * height,
            maxLength: width * height,
          })
          .map((draws) => draws.map((draw) => (draw === 1 ? 1 : draw % 4 === 2 ? null : 0)))
          .map((values) => createRaster({ width, height }, values)),
        radius: fc.integer({ min: 1, max: Math.ceil(side / 2) }),
        wrap: fc.boolean(),
      }),
    );

export const cellsWhere = ({ bands: [band] }, holds) =>
  [...band.keys()].filter((cell) => holds(band[cell]));

/** The link distance, straight from its definition. */
export function movesBetween({ suitability: { grid }, wrap }, a, b) {
  const across = Math.abs((a % grid.width) - (b % grid.width));
  const down = Math.abs(Math.floor(a / grid.width) - Math.floor(b / grid.width));
  return Math.max(down, wrap ? Math.min(across, grid.width - across) : across);
}
