/** Sorts part of an array in place. */
export function sortRange(values: Int32Array, start: number, end: number): void {
  // Most ranges are too short to pay for a view and a native call.
  if (end - start > 32) return void values.subarray(start, end).sort();
  for (let next = start + 1; next < end; next++) {
    const value = values[next];
    let at = next;
    for (; at > start && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}
