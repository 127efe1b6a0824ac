import type { Grid } from "@vagile/core";
import { quote } from "@vagile/core/internal";

/** What there is to survey, apart from the counts themselves. */
export interface Truth {
  readonly grid: Grid;
  /** 1 for a cell with data. */
  readonly valid: Uint8Array;
  readonly species: readonly string[];
  /** The steps that have counts, rising. */
  readonly times: readonly number[];
}

/** Rising steps as a message names them. */
export function describeSteps(times: readonly number[]): string {
  const [first, last] = [times[0], times[times.length - 1]];
  return times.length > 2 && last - first + 1 === times.length
    ? `${first} to ${last}`
    : quote(times);
}
