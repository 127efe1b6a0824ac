import { mapKey, mapPathKey, pluginKey } from "@vagile/core/internal";
import * as z from "zod";
import { defaultBoundary, movementKeys, stepKeys } from "../keys.js";

export const scenarioKeys = z
  .strictObject({
    habitat: mapPathKey().describe("The map; only its grid and its no-data cells matter"),
    accessible: mapKey()
      .optional()
      .describe("Marks the cells where a move may end; by default, where habitat has data"),
    from: mapPathKey().optional().describe("Marks the sources; by default, the accessible cells"),
    to: mapPathKey().optional().describe("Marks the destinations; by default, the sources"),
    kernel: pluginKey("kernel").describe("How far individuals move, in map units"),
    boundary: pluginKey("boundary")
      .optional()
      .describe(
        "What becomes of moves off the map or onto inaccessible cells; reflecting by default",
      ),
    ...movementKeys(),
    writeMatrix: z.boolean().default(true).describe("Whether to write matrix.mtx and cells.csv"),
    migrate: z
      .strictObject({
        initial: mapKey().describe("The amounts to move, with a band for each kind"),
        habitable: mapKey().optional().describe("Marks the cells where migrants survive a step"),
        ...stepKeys(),
      })
      .optional()
      .describe("Applies the matrix to a map, and writes migrated.tif"),
  })
  .overwrite((keys) => ({ ...keys, boundary: keys.boundary ?? defaultBoundary(keys.normalize) }));

export type Keys = z.output<typeof scenarioKeys>;
