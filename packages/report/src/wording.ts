/** Whole numbers in full, and others to six significant digits. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "∞");
  if (value === 0) return "0";
  const shown = Number.isSafeInteger(value) ? value : Number(value.toPrecision(6));
  const size = Math.abs(shown);
  if (size < 1e-4 || size >= 1e16) return shown.toExponential();
  return size < 1e4 ? String(shown) : String(shown).replace(/\B(?=(\d{3})+(\.|$))(?<!\..*)/g, ",");
}

export const countOf = (count: number, noun: string) =>
  `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;

/** `meanSize` and `mean_size` read "Mean size". Anything but such a name is left as it is. */
export function readable(name: string): string {
  if (!/^[a-z]{2}[a-zA-Z\d]*([_-][a-zA-Z\d]+)*$/.test(name)) return name;
  const words = name
    .replace(
      /([a-z\d])([A-Z])(?=[a-z])/g,
      (_, end: string, start: string) => `${end} ${start.toLowerCase()}`,
    )
    .replace(/[_-]/g, " ");
  return words[0].toUpperCase() + words.slice(1);
}

/** Bands over time are named `t_1`, `t_2` and so on. */
export function frameLabel(name: string | undefined, index: number): string {
  return name ? name.replace(/^t_(?=\d+$)/, "Step ") : `Band ${index + 1}`;
}
