import type { Estimate, ModelInputs } from "@vagile/core";
import { countCellsOf } from "@vagile/core/internal";
import type { Keys } from "./keys.js";

/** The habitat, its masks and the lists of cells. */
const PLAN_BYTES_PER_CELL = 40;
/** The maps of one band on the move, and the copy that is written. */
const MOVING_BYTES_PER_CELL = 34;
/** Blocks of rows and their text, some of them awaiting collection. */
const WRITING_BYTES = 45e6;
const VALUE_CHARACTERS = 22;
const TABLE_LINE_CHARACTERS = 45;

interface Size {
  readonly cells: number;
  readonly sources: number;
  /** Of `migrate.initial`; 0 without it. */
  readonly bands: number;
  readonly entries: number;
}

/** What it takes to write about so many entries, and to migrate so many bands. */
export function estimateMigration(keys: Keys, { cells, sources, bands, entries }: Size): Estimate {
  const line = 2 * String(sources).length + 1 + VALUE_CHARACTERS;
  const moving = bands > 0 ? cells * (MOVING_BYTES_PER_CELL + 8 * bands) : 0;
  const text = keys.writeMatrix ? entries * line + sources * TABLE_LINE_CHARACTERS : 0;
  const smallerFiles = " For smaller files, lower radius, set minProb or set writeMatrix to false.";
  return {
    memoryBytes: cells * PLAN_BYTES_PER_CELL + moving + Math.min(text, WRITING_BYTES),
    diskBytes: text + 8 * cells * bands,
    advice: `Use larger cells.${keys.writeMatrix ? smallerFiles : ""}`,
  };
}

/** The estimate from the maps' headers. It leaves out the matrix, whose size depends on the masks. */
export async function estimate(
  keys: Keys,
  inputs: Pick<ModelInputs, "openMap">,
): Promise<Estimate> {
  const cells = countCellsOf((await inputs.openMap("habitat", keys.habitat)).grid);
  const initial = keys.migrate?.initial;
  const bands =
    typeof initial === "string"
      ? (await inputs.openMap("migrate.initial", initial)).bandCount
      : Number(initial !== undefined);
  return estimateMigration(keys, { cells, sources: 0, bands, entries: 0 });
}
