import { InputError, type ByteSource } from "@vagile/core";
import { describeBytes } from "@vagile/core/internal";

/** Five bands of 10,000 × 10,000 cells, or one of 22,000 × 22,000. */
export const DEFAULT_MEGABYTES = 4000;

/** A file that carries its reader's budget, for formats that unpack more than their cells. */
export interface BudgetedSource extends ByteSource {
  readonly maxMegabytes?: number;
}

type Budgeted = Pick<BudgetedSource, "name" | "maxMegabytes">;

export const budgetBytes = ({ maxMegabytes = DEFAULT_MEGABYTES }: Budgeted) => maxMegabytes * 1e6;

export function tooLarge(source: Budgeted, detail: string, remedy = "Crop or aggregate it") {
  return new InputError(
    `${source.name} is too large for the memory budget of ${describeBytes(budgetBytes(source))}: ` +
      `${detail}. ${remedy}, or raise maxMegabytes; if that size is wrong, export it again.`,
    { file: source.name, key: "maxMegabytes" },
  );
}

/** Refuses cells that would not fit, at 8 bytes each, before any is allocated. */
export function checkCellBudget(
  source: Budgeted,
  { width, height }: { width: number; height: number },
  bands = 1,
): void {
  const bytes = width * height * bands * Float64Array.BYTES_PER_ELEMENT;
  if (bytes <= budgetBytes(source)) return;
  const size = `${height} rows × ${width} columns take ${describeBytes(bytes)}`;
  if (bands === 1) throw tooLarge(source, size);
  const remedy = "Read it band by band with openRaster or openRasterFile";
  throw tooLarge(source, `${bands} bands of ${size}`, remedy);
}

/** An empty array, or a refusal where the machine has less memory than the budget allows. */
export function allocate<Values>(
  file: string,
  Values: new (length: number) => Values,
  length: number,
): Values {
  try {
    return new Values(length);
  } catch (cause) {
    const problem = `holds ${length} values, too large for the memory that is free.`;
    throw new InputError(`${file} ${problem} Crop or aggregate it.`, { file, cause });
  }
}
