// Numbers as text for the page: the narrowest type that holds them, byte planes, deflate, base64.
import type { Band } from "@vagile/core";
import { deflateSync, inflateSync } from "fflate";
import { fromBase64, toBase64 } from "../base64.js";

const ARRAYS = { 1: Uint8Array, 2: Uint16Array, 4: Float32Array, 8: Float64Array };
type Width = keyof typeof ARRAYS;

export interface Packed {
  /** Bytes per value. Widths 1 and 2 hold whole numbers plus one, and 0 for no-data. */
  readonly width: Width;
  readonly text: string;
}

/** Single precision will do if it changes none of the digits that are shown. */
function survivesSingle(value: number): boolean {
  const single = Math.fround(value);
  if (single === value) return true;
  return (
    !Number.isInteger(single) && !Number.isSafeInteger(value) && Math.abs(single / value - 1) < 1e-7
  );
}

function narrowestWidth(values: Band): Width {
  let width: Width = 1;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (Number.isNaN(value)) continue;
    if (Number.isInteger(value) && value >= 0 && value < 0xffff) {
      if (value >= 0xff && width < 2) width = 2;
    } else if (survivesSingle(value)) width = 4;
    else return 8;
  }
  return width;
}

export function pack(values: Band): Packed {
  const width = narrowestWidth(values);
  const narrow = new ARRAYS[width](values.length);
  const shift = width < 4 ? 1 : 0;
  for (let at = 0; at < values.length; at++) {
    // NaN has many bit patterns, and one seed must give the same bytes.
    narrow[at] = Number.isNaN(values[at]) ? NaN : values[at] + shift;
  }
  const planes = transpose(new Uint8Array(narrow.buffer), width);
  return { width, text: toBase64(deflateSync(planes, { level: 3 })) };
}

export function unpack({ width, text }: Packed): Float64Array {
  const planes = inflateSync(fromBase64(text));
  const { buffer } = transpose(planes, planes.length / width);
  const values = new Float64Array(new ARRAYS[width](buffer));
  return width < 4 ? values.map((stored) => (stored === 0 ? NaN : stored - 1)) : values;
}

function transpose(bytes: Uint8Array, columns: number): Uint8Array<ArrayBuffer> {
  const turned = new Uint8Array(bytes.length);
  for (let column = 0, to = 0; column < columns; column++) {
    for (let from = column; from < bytes.length; from += columns) turned[to++] = bytes[from];
  }
  return turned;
}
