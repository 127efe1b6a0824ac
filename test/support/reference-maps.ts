import { readFileSync } from "node:fs";

/** Reads a folder of reference cases, whose `maps.json` holds their input rasters as arrays. */
export function referenceFolder(folder) {
  const read = (name) => JSON.parse(readFileSync(new URL(`${name}.json`, folder), "utf8"));
  const maps = read("maps");
  function map(file) {
    const { rows, cols, crs, extent, layers, names } = maps[file];
    const grid = {
      width: cols,
      height: rows,
      left: extent.xmin,
      top: extent.ymax,
      cellWidth: (extent.xmax - extent.xmin) / cols,
      cellHeight: (extent.ymax - extent.ymin) / rows,
      crs: { epsg: Number(crs.match(/\d+/)[0]), lonLat: crs.includes("4326") },
    };
    return { grid, bands: layers.map(withNaN), bandNames: names, file };
  }
  return { read, map };
}

export const withNaN = (values) => Float64Array.from(values, (value) => value ?? NaN);
