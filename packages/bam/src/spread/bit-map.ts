import type { Band, Grid } from "@vagile/core";

/**
 * A set of cells at one bit each. Every row starts a new word, and its first column is that word's
 * lowest bit.
 */
export type Bits = Int32Array;

export const wordsPerRow = (grid: Grid) => Math.ceil(grid.width / 32);

export const emptyBits = (grid: Grid): Bits => new Int32Array(wordsPerRow(grid) * grid.height);

export const lowestBit = (word: number) => 31 - Math.clz32(word & -word);

export const highestBit = (word: number) => 31 - Math.clz32(word);

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function countCells(bits: Bits): number {
  let count = 0;
  for (let at = 0; at < bits.length; at++) count += countBits(bits[at]);
  return count;
}

/** The cell that a word's lowest bit stands for. */
export function firstCellOf(grid: Grid, at: number): number {
  const words = wordsPerRow(grid);
  const row = Math.floor(at / words);
  return row * grid.width + 32 * (at - row * words);
}

const wordOf = (grid: Grid, cell: number) =>
  Math.floor(cell / grid.width) * wordsPerRow(grid) + ((cell % grid.width) >>> 5);

const maskOf = (grid: Grid, cell: number) => 1 << ((cell % grid.width) & 31);

export function hasCell(grid: Grid, bits: Bits, cell: number): boolean {
  return (bits[wordOf(grid, cell)] & maskOf(grid, cell)) !== 0;
}

export function addCell(grid: Grid, bits: Bits, cell: number): void {
  bits[wordOf(grid, cell)] |= maskOf(grid, cell);
}

/** The cells whose state is `least` or more. */
export function packCells(grid: Grid, state: Uint8Array, least: number): Bits {
  const { width, height } = grid;
  const bits = emptyBits(grid);
  for (let row = 0, at = 0; row < height; row++) {
    for (let col = 0; col < width; col += 32) {
      const first = row * width + col;
      let word = 0;
      for (let bit = Math.min(32, width - col) - 1; bit >= 0; bit--) {
        word = (word << 1) | ((least - 1 - state[first + bit]) >>> 31);
      }
      bits[at++] = word;
    }
  }
  return bits;
}

/** Gives `value` to the cells of one word. */
export function paintWord(band: Band, firstCell: number, word: number, value: number): void {
  for (let rest = word; rest !== 0; rest &= rest - 1) band[firstCell + lowestBit(rest)] = value;
}

/** Gives `value` to the cells of a set. */
export function paintCells(grid: Grid, bits: Bits, band: Band, value: number): void {
  for (let at = 0; at < bits.length; at++) {
    if (bits[at] === 0) continue;
    const first = firstCellOf(grid, at);
    if (bits[at] === -1) band.fill(value, first, first + 32);
    else paintWord(band, first, bits[at], value);
  }
}

/** A set as a map of 1, 0 and no-data. */
export function toBand(grid: Grid, valid: Bits, bits: Bits, into?: Float32Array): Float32Array {
  const band = into ?? new Float32Array(grid.width * grid.height).fill(NaN);
  paintCells(grid, valid, band, 0);
  paintCells(grid, bits, band, 1);
  return band;
}

/** The cells of a set, in rising order. */
export function listCells(grid: Grid, bits: Bits): Int32Array {
  const cells = new Int32Array(countCells(bits));
  for (let at = 0, index = 0; at < bits.length; at++) {
    for (let rest = bits[at]; rest !== 0; rest &= rest - 1) {
      cells[index++] = firstCellOf(grid, at) + lowestBit(rest);
    }
  }
  return cells;
}
