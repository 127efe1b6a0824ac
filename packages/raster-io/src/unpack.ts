import type { ByteSource } from "@vagile/core";
import type { BudgetedSource } from "./budget.js";

const HEAD_BYTES = 1024;
const GZIP_START = [0x1f, 0x8b, 8];

export const headOf = (source: ByteSource) => source.read(0, Math.min(source.size, HEAD_BYTES));

/** The file as formats see it: gunzipped, with its budget, and likewise the files beside it. */
export async function unpacked(file: ByteSource, maxMegabytes?: number): Promise<BudgetedSource> {
  const budgeted = (source: ByteSource): BudgetedSource => ({
    name: source.name,
    size: source.size,
    maxMegabytes,
    read: (offset, length) => source.read(offset, length),
    async sibling(name) {
      const found = (await file.sibling(name)) ?? (await file.sibling(`${name}.gz`));
      return found && unpacked(found, maxMegabytes);
    },
  });
  const head = await headOf(file);
  if (GZIP_START.some((byte, at) => head[at] !== byte)) return budgeted(file);
  const { gunzipped } = await import("./gzip.js");
  return budgeted(await gunzipped(budgeted(file)));
}
