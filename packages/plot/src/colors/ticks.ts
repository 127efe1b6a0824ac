import { scaleLinear } from "d3-scale";
import { formatValue } from "./format-value.js";

/** Enough digits to tell close ticks apart, and too few for binary noise. */
export const formatTick = (value: number) => formatValue(value, 12);

export function linearTicks(low: number, high: number, count: number, whole = false): number[] {
  const ticks = scaleLinear([low, high], [0, 1]).ticks(count);
  return whole && ticks.some(Number.isInteger) ? ticks.filter(Number.isInteger) : ticks;
}

/** Powers of ten, with round numbers between them when there are few. */
export function logTicks(low: number, high: number, count: number): number[] {
  const decades = Math.log10(high) - Math.log10(low);
  if (decades < 1) return linearTicks(low, high, count);
  const multiples = decades * 3 <= count + 2 ? [1, 2, 5] : decades * 2 <= count + 1 ? [1, 3] : [1];
  const stride = Math.ceil(decades / (count + 1));
  const ticks = [];
  for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high) + 1e-9; power++) {
    if (power % stride === 0) ticks.push(...multiples.map((m) => Number(`${m}e${power}`)));
  }
  return ticks.filter((tick) => tick >= low * (1 - 1e-9) && tick <= high * (1 + 1e-9));
}
