import type { Checkpoint } from "@vagile/core/internal";
import { emptyMatrix, fillColumn, type PresenceMatrix } from "../diversity/matrix.js";
import { hasCell, listCells, type Bits } from "../spread/bit-map.js";
import { SpreadRun, type RunSettings } from "../spread/run.js";
import type { CommunityPlan } from "./plan.js";

/** Steps every species in turn, and gives their runs at each state from 0. */
export async function* stepCommunity(
  { members, steps }: CommunityPlan,
  { seed, replicate }: RunSettings,
  checkpoint: Checkpoint,
) {
  const runs = members.map((plan, species) => new SpreadRun(plan, { seed, replicate, species }));
  for (let step = 0; step <= steps; step++) {
    for (const run of runs) {
      if (step > 0) run.advance();
      await checkpoint("spreading", step, steps);
    }
    yield { step, runs };
  }
}

/** The number of ranges that hold each site, with no-data elsewhere. */
export function countRichness({ grid, cells }: CommunityPlan, ranges: readonly Bits[]) {
  const band = new Float32Array(grid.width * grid.height).fill(NaN);
  for (let site = 0; site < cells.length; site++) band[cells[site]] = 0;
  for (const range of ranges) {
    const occupied = listCells(grid, range);
    for (let index = 0; index < occupied.length; index++) band[occupied[index]]++;
  }
  return band;
}

export function toPresence(plan: CommunityPlan, ranges: readonly Bits[]): PresenceMatrix {
  const { grid, cells, species } = plan;
  const matrix = { ...emptyMatrix(species, cells.length), grid, cells };
  ranges.forEach((range, index) => {
    fillColumn(matrix, index, (site) => hasCell(grid, range, cells[site]));
  });
  return matrix;
}
