import type { Band, DataType } from "@vagile/core";

export type Cells = Uint8Array | Int16Array | Int32Array | Float32Array | Float64Array;

export interface CellType {
  readonly Cells: { new (length: number): Cells; readonly BYTES_PER_ELEMENT: number };
  /** What stands for no-data: NaN in the floating-point types, and only there. */
  readonly noData: number;
  /** Follows "must be". */
  readonly range: string;
}

export const CELL_TYPES: Record<DataType, CellType> = {
  uint8: { Cells: Uint8Array, noData: 255, range: "a whole number from 0 to 254" },
  int16: { Cells: Int16Array, noData: -32768, range: "a whole number from -32767 to 32767" },
  int32: {
    Cells: Int32Array,
    noData: -2147483648,
    range: "a whole number from -2147483647 to 2147483647",
  },
  float32: { Cells: Float32Array, noData: NaN, range: "between -3.4e38 and 3.4e38" },
  float64: { Cells: Float64Array, noData: NaN, range: "a number" },
};

function markIntegers(values: Band, cells: Cells, noData: number): boolean {
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (cells[cell] === value && value !== noData) continue;
    if (!Number.isNaN(value)) return false;
    cells[cell] = noData;
  }
  return true;
}

function markFloats(values: Band, cells: Cells): boolean {
  for (let cell = 0; cell < values.length; cell++) {
    if (Number.isFinite(cells[cell])) continue;
    // NaN has many bit patterns; one of them keeps equal rasters equal as files.
    if (Number.isNaN(values[cell])) cells[cell] = NaN;
    else if (cells[cell] !== values[cell]) return false;
  }
  return true;
}

/** A copy of the values as they are stored, or undefined if one of them does not fit. */
export function toCells(values: Band, { Cells, noData }: CellType): Cells | undefined {
  const cells = new Cells(values.length);
  cells.set(values);
  const fits = Number.isNaN(noData)
    ? markFloats(values, cells)
    : markIntegers(values, cells, noData);
  return fits ? cells : undefined;
}

/** Tests single values, to name those that {@link toCells} turned down. */
export function fitsIn({ Cells, noData }: CellType): (value: number) => boolean {
  const cell = new Cells(1);
  return (value) => {
    cell[0] = value;
    return Number.isNaN(noData)
      ? Number.isFinite(cell[0]) || cell[0] === value
      : cell[0] === value && value !== noData;
  };
}
