import { InputError } from "@vagile/core";
import { quote } from "@vagile/core/internal";

/** Ascending run numbers in Slurm's own shorthand: `0-3,7`. */
export function formatRuns(runs: readonly number[]): string {
  return runs
    .map((run, at) => {
      if (runs[at - 1] !== run - 1) return `,${run}`;
      return runs[at + 1] === run + 1 ? "" : `-${run}`;
    })
    .join("")
    .slice(1);
}

export function parseRuns(text: string): number[] {
  return text.split(",").flatMap((part) => {
    const [first, last = first] = part.split("-").map(Number);
    if (!/^\d{1,7}(-\d{1,7})?$/.test(part) || last < first) {
      throw new InputError(`${quote(text)} is no list of runs. Write one as 0-3,7.`);
    }
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  });
}

export function inGroupsOf<Item>(size: number, items: readonly Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, group) =>
    items.slice(group * size, (group + 1) * size),
  );
}
