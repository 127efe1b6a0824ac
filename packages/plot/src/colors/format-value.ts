/** A number as a legend shows it: grouped thousands, or an exponent when it is huge or tiny. */
export function formatValue(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size === 0) return "0";
  const text =
    size >= 1e9 || size < 1e-4
      ? Number(value.toPrecision(digits)).toExponential().replace("e+", "e")
      : value.toLocaleString("en-US", {
          useGrouping: size >= 1e4,
          maximumSignificantDigits: Math.max(digits, Math.ceil(Math.log10(size))),
        });
  return text.replaceAll("-", "−");
}
