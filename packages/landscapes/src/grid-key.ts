import { InputError, type Crs, type GridOptions } from "@vagile/core";
import * as z from "zod";

const extentKey = () =>
  z
    .strictObject({ xmin: z.number(), xmax: z.number(), ymin: z.number(), ymax: z.number() })
    .refine(
      ({ xmin, xmax, ymin, ymax }) => xmin < xmax && ymin < ymax,
      "needs xmin below xmax, and ymin below ymax.",
    );

/** A grid written out in a scenario. */
export const gridKey = () =>
  z
    .strictObject({
      width: z.int().min(1).describe("Number of columns"),
      height: z.int().min(1).describe("Number of rows"),
      extent: extentKey().optional().describe("The outer edges, in map units"),
      cellSize: z.number().positive().optional().describe("In place of extent, from 0, 0"),
      epsg: z.int().min(1024).max(32766).optional().describe("EPSG code of the CRS"),
      lonLat: z.boolean().optional().describe("Whether coordinates are degrees"),
    })
    .refine(({ extent, cellSize }) => !(extent && cellSize), "takes extent or cellSize, not both.");

type WrittenGrid = z.output<ReturnType<typeof gridKey>>;

const COMMON_LON_LAT = [
  4326, 4258, 4269, 4267, 4283, 4167, 4490, 4612, 4617, 4674, 6318, 6668, 7844,
];

export function toGrid(written: WrittenGrid): GridOptions {
  const { width, height, extent, cellSize } = written;
  const crs = toCrs(written);
  if (!extent) return { width, height, cellSize, crs };
  const { xmin, xmax, ymin, ymax } = extent;
  const [cellWidth, cellHeight] = [(xmax - xmin) / width, (ymax - ymin) / height];
  return { width, height, left: xmin, top: ymax, cellWidth, cellHeight, crs };
}

function toCrs({ epsg, lonLat }: WrittenGrid): Crs | undefined {
  if (epsg === undefined) return lonLat ? { lonLat } : undefined;
  const known = COMMON_LON_LAT.includes(epsg);
  const where = { key: "grid.lonLat" };
  if (known && lonLat === false) {
    throw new InputError(`grid.lonLat is false, but EPSG:${epsg} is in degrees. Remove it.`, where);
  }
  // This block of codes holds most lon/lat systems, and some projected ones.
  if (!known && lonLat === undefined && epsg >= 4000 && epsg < 5000) {
    throw new InputError(
      `grid.epsg ${epsg} may or may not be in degrees. Set grid.lonLat to true or false.`,
      where,
    );
  }
  return { epsg, lonLat: lonLat ?? known };
}
