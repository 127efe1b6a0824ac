import { createGrid, createRaster } from "@vagile/core";
import { animateMap, drawMap, toPng } from "@vagile/plot";
import { createColorScale, summarizeValues } from "@vagile/plot/colors";
import { decode } from "fast-png";
import { expect, it } from "vitest";
import { paintCells } from "../dist/maps/cell-image.js";
import { HOSTILE, select, textsOf } from "./support.js";

const corners = createRaster({ width: 2, height: 2 }, [NaN, 0, 1, 9]);
const overTime = (steps) => ({
  ...createRaster(
    { width: 6, height: 4 },
    ...Array.from({ length: steps }, (_, step) => (_, col) => col * step),
  ),
  bandNames: Array.from({ length: steps }, (_, step) => `t_${step + 1}`),
});
const originOf = (image) => image.parentNode.getAttribute("transform").match(/\d+/g).map(Number);
const sizeOf = (image) => ["width", "height"].map((side) => Number(image.getAttribute(side)));

it("paints each cell in its place and its exact colour, up to its edge", async () => {
  const svg = await drawMap({ map: corners, width: 400 });
  const [image] = select(svg, "image");
  const [[left, top], [width, height]] = [originOf(image), sizeOf(image)];
  const png = decode(await toPng(svg, { zoom: 1 }));
  const colorAt = (across, down) => {
    const pixel =
      Math.round(12 + top + down * height) * png.width + Math.round(12 + left + across * width);
    return `#${Buffer.from(png.data.subarray(4 * pixel, 4 * pixel + 3)).toString("hex")}`;
  };
  const { palette, indexOf } = createColorScale(summarizeValues(corners.bands[0]));
  expect([
    colorAt(0.48, 0.48),
    colorAt(0.52, 0.48),
    colorAt(0.48, 0.52),
    colorAt(0.52, 0.52),
  ]).toEqual([NaN, 0, 1, 9].map((value) => palette[indexOf(value)]));
});

it("writes text into a PNG, at the zoom asked for", async () => {
  const [a, b] = await Promise.all(
    ["Vole", "Wolf"].map(async (title) =>
      decode(await toPng(await drawMap({ map: corners, title, width: 300 }))),
    ),
  );
  expect([a.width, b.width]).toEqual([600, 600]);
  expect(Buffer.compare(a.data, b.data)).not.toBe(0);
});

it("gives a lon/lat map its shape on the ground, and degrees", async () => {
  const map = createRaster({ width: 20, height: 10, left: -10, top: 65, crs: { lonLat: true } }, 1);
  const svg = await drawMap({ map });
  const [width, height] = sizeOf(select(svg, "image")[0]);
  expect(height / width).toBeCloseTo(1, 2);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["10°W", "0°", "60°N", "Latitude"]));
});

it("keeps one occupied cell of a large map in sight", () => {
  const grid = createGrid({ width: 1000, height: 1000 });
  const band = new Float32Array(1e6);
  band[999 * 1000 + 3] = 1;
  const pixels = paintCells(band, grid, createColorScale(summarizeValues(band)), 10, 10);
  expect([...pixels.keys()].filter((at) => pixels[at] > 1)).toEqual([90]);
});

it("draws four steps by default, the first and last among them", async () => {
  const captions = textsOf(await drawMap({ map: overTime(10) })).filter((text) =>
    /Step/.test(text),
  );
  expect(captions).toEqual(["Step 1", "Step 4", "Step 7", "Step 10"]);
});

it.each([
  [{}, 3],
  [{ transpose: true }, 2],
  [{ columns: 6 }, 6],
])("lays species by steps out with %j", async (options, columns) => {
  const map = ["vole", "stoat"].map((label) => ({ label, map: overTime(3) }));
  const images = select(await drawMap({ map, ...options }), "image");
  expect(images).toHaveLength(6);
  expect(new Set(images.map((image) => originOf(image)[0])).size).toBe(columns);
});

it.each([
  ["no data", createRaster({ width: 3, height: 3 }, NaN)],
  ["one cell", createRaster({ width: 1, height: 1, georeferenced: false }, 0)],
  ["one row", createRaster({ width: 5000, height: 1 }, -2)],
  ["one column", createRaster({ width: 1, height: 5000 }, 2)],
])("draws a map of %s", async (_, map) => {
  const svg = await drawMap({ map });
  expect(select(svg, "image")).toHaveLength(1);
  expect(svg.replace(/href="[^"]*"/, "")).not.toMatch(/NaN|Infinity|undefined/);
});

it("keeps users' words as text", async () => {
  const classes = [{ value: 1, label: HOSTILE }];
  const map = [{ label: HOSTILE, map: corners }];
  const svg = await drawMap({ map, title: `${HOSTILE}\u0000`, unit: HOSTILE, classes });
  expect(svg).not.toContain("<script");
  expect(textsOf(svg).filter((text) => text === HOSTILE)).toHaveLength(4);
  expect(decode(await toPng(svg)).width).toBeGreaterThan(0);
});

it("animates with a frame for each band, and can be stopped", async () => {
  const gif = Buffer.from(await animateMap({ map: overTime(3), width: 300, fps: 10 }));
  expect(gif.toString("latin1", 0, 6)).toBe("GIF89a");
  const controls = [...gif.toString("hex").matchAll(/21f904..(..)00..002c/g)];
  expect(controls.map(([, delay]) => parseInt(delay, 16))).toEqual([10, 10, 110]);
  await expect(animateMap({ map: overTime(3), signal: AbortSignal.abort() })).rejects.toThrow(
    /abort/i,
  );
});

it.each([
  [{ map: corners, titel: "a" }, /Did you mean "title"/],
  [{ map: corners, bands: [1] }, /bands are 0 to 0/],
  [{ map: "a.tif" }, /must be a raster/],
  [{ map: overTime(60), bands: [...Array(60).keys()], columns: 60 }, /do not fit/],
  [
    {
      map: [
        { label: "a", map: overTime(2) },
        { label: "b", map: overTime(3) },
      ],
    },
    /3 bands/,
  ],
])("refuses bad options (%#)", async (options, message) => {
  await expect(drawMap(options)).rejects.toThrow(message);
});
