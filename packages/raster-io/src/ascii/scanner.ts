import { scaleDecimal } from "./decimal.js";

const [SPACE, PLUS, COMMA, MINUS, POINT, ZERO, SEMICOLON, LETTER_E] = [
  32, 43, 44, 45, 46, 48, 59, 101,
];
const LOWER_CASE = 32;
const FIFTEEN_DIGITS = 1e14;

/** Bits for the decimal marks that were met. */
export const MARK = { point: 1, comma: 2 } as const;

export const isGap = (byte: number) => (byte <= SPACE && byte > 0) || byte === SEMICOLON;
const isDigit = (byte: number) => byte >= ZERO && byte <= ZERO + 9;

/** How far the cells are read. */
export interface Scan {
  readonly values: Float64Array;
  /** Goes on past the end of `values`, which ignores the surplus. */
  count: number;
  marks: number;
  /** Reads a word that is not a plain number, or refuses it. */
  readWord(word: Uint8Array, cell: number): number;
}

/**
 * Reads the numbers in `bytes`, which end with a gap. It is one loop, with no text made, because
 * its state then stays in registers.
 */
export function scanNumbers(bytes: Uint8Array, scan: Scan): void {
  const { values } = scan;
  let { count, marks } = scan;
  for (let at = 0; at < bytes.length; at++) {
    let byte = bytes[at];
    if (isGap(byte)) continue;
    const start = at;
    const sign = byte === MINUS ? -1 : 1;
    if (byte === MINUS || byte === PLUS) byte = bytes[++at];
    const first = at;
    let digits = 0;
    let power = 0;
    let tail = 0;
    let tailScale = 1;
    for (; isDigit(byte); byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
    let plain = at > first && at - first <= 15;
    if (byte === POINT || byte === COMMA) {
      marks |= byte === POINT ? MARK.point : MARK.comma;
      for (byte = bytes[++at]; isDigit(byte) && digits < FIFTEEN_DIGITS; byte = bytes[++at]) {
        digits = digits * 10 + (byte - ZERO);
        power--;
      }
      for (; isDigit(byte) && tailScale < FIFTEEN_DIGITS; byte = bytes[++at]) {
        tail = tail * 10 + (byte - ZERO);
        tailScale *= 10;
      }
    }
    if ((byte | LOWER_CASE) === LETTER_E) {
      byte = bytes[++at];
      const direction = byte === MINUS ? -1 : 1;
      if (byte === MINUS || byte === PLUS) byte = bytes[++at];
      plain &&= isDigit(byte);
      let exponent = 0;
      for (; isDigit(byte); byte = bytes[++at]) exponent = exponent * 10 + (byte - ZERO);
      power += direction * exponent;
    }
    let value = plain && isGap(byte) ? sign * scaleDecimal(digits, tail / tailScale, power) : NaN;
    if (Number.isNaN(value)) {
      while (!isGap(bytes[at])) at++;
      value = scan.readWord(bytes.subarray(start, at), count);
    }
    values[count++] = value;
  }
  Object.assign(scan, { count, marks });
}
