// A set's sums on disk: the number of runs in them, then the sums themselves.
import { closeSync, existsSync, openSync, readFileSync, readSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { createTally, type Tally } from "../tally/tally.js";
import { tallyPath, writeWhole } from "./layout.js";

const COUNT_BYTES = 4;

export function saveTally(out: string, set: number, tally: Tally): void {
  const count = Buffer.alloc(COUNT_BYTES);
  count.writeUInt32LE(tally.runs.length);
  writeWhole(out, tallyPath(out, set), Buffer.concat([count, serialize(tally)]));
}

export function loadTally(out: string, set: number): Tally {
  const path = tallyPath(out, set);
  if (!existsSync(path)) return createTally();
  return deserialize(readFileSync(path).subarray(COUNT_BYTES)) as Tally;
}

/** How many of a set's runs, from its first on, are in the saved sums. */
export function countTallied(out: string, set: number): number {
  if (!existsSync(tallyPath(out, set))) return 0;
  const count = Buffer.alloc(COUNT_BYTES);
  const file = openSync(tallyPath(out, set), "r");
  try {
    readSync(file, count);
  } finally {
    closeSync(file);
  }
  return count.readUInt32LE();
}
