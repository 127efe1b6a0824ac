import { defineDesign, type Draws, type SurveyArea } from "@vagile/core";
import { tidy } from "@vagile/core/internal";
import * as z from "zod";

const proportionKey = () =>
  z
    .number()
    .positive()
    .max(1)
    .optional()
    .describe("Share of the valid cells; by default 0.1 for one species and 0.01 for several");

/** Draws without replacement, by the first swaps of a Fisher-Yates shuffle. */
function drawCells(area: SurveyArea, proportion: number | undefined, random: Draws): Int32Array {
  const cells = area.validCells.slice();
  const share = proportion ?? (area.speciesCount > 1 ? 0.01 : 0.1);
  // Without tidy, 0.145 × 100 falls just short of a half and rounds down.
  const size = Math.max(1, Math.round(tidy(share * cells.length)));
  for (let drawn = 0; drawn < size; drawn++) {
    const pick = drawn + random.integer(cells.length - drawn);
    const cell = cells[pick];
    cells[pick] = cells[drawn];
    cells[drawn] = cell;
  }
  return cells.subarray(0, size);
}

/** Permanent plots: one random draw of cells, read at every step. */
export const sameCells = defineDesign({
  name: "same-cells",
  aliases: ["random_one_layer"],
  description: "One random draw of cells, read at every step",
  parameters: z.strictObject({ proportion: proportionKey() }),
  create: ({ proportion }) => ({
    start(area, random) {
      const cells = drawCells(area, proportion, random);
      return () => cells;
    },
  }),
});

/** A new random draw of cells at each step. */
export const newCells = defineDesign({
  name: "new-cells",
  aliases: ["random_all_layers"],
  description: "A new random draw of cells at each step",
  parameters: z.strictObject({
    proportion: proportionKey(),
    perSpecies: z.boolean().default(false).describe("Draw other cells for each species"),
  }),
  create: ({ proportion, perSpecies }) => ({
    perSpecies,
    start: (area) => (_, random) => drawCells(area, proportion, random),
  }),
});
