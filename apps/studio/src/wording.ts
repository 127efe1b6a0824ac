import { describeBytes } from "@vagile/core/internal";

export const countOf = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export const describeSize = ({ size }: Blob): string =>
  size < 1e6 ? `${Math.ceil(size / 1000)} kB` : describeBytes(size);

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A number to six digits, and anything else as the scenario would write it. */
export function describeValue(value: unknown): string {
  if (value === undefined || value === null) return "–";
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return value.map(describeValue).join(", ");
  if (typeof value !== "number") return JSON.stringify(value);
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
}
