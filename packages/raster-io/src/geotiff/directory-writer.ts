/** A tag to write. An `offset` takes 4 bytes in a classic TIFF and 8 in a BigTIFF. */
export type Field =
  | readonly [
      tag: number,
      type: "short" | "long" | "offset" | "double",
      values: readonly number[] | undefined,
    ]
  | readonly [tag: number, type: "text", text: string | undefined];

/** Room for either kind of header, so that the kind can be chosen last. */
export const HEADER_BYTES = 16;
const CLASSIC_LIMIT = 2 ** 32 - 1;
const TYPE_CODES = { text: 2, short: 3, long: 4, double: 12, long8: 16 } as const;
const ARRAYS = { short: Uint16Array, long: Uint32Array, double: Float64Array } as const;

function encodeValues(field: Field, big: boolean) {
  if (field[1] === "text") {
    return { code: TYPE_CODES.text, array: new TextEncoder().encode(`${field[2] ?? ""}\0`) };
  }
  const [, given, values = []] = field;
  if (given === "offset" && big) {
    return { code: TYPE_CODES.long8, array: BigUint64Array.from(values, BigInt) };
  }
  const type = given === "offset" ? "long" : given;
  return { code: TYPE_CODES[type], array: new ARRAYS[type](values) };
}

function setWord(view: DataView, at: number, value: number, big: boolean): void {
  if (big) view.setBigUint64(at, BigInt(value), true);
  else view.setUint32(at, value, true);
}

function encodeHeader(directoryOffset: number, big: boolean): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES);
  header.set(big ? [0x49, 0x49, 43, 0, 8] : [0x49, 0x49, 42]);
  setWord(new DataView(header.buffer), big ? 8 : 4, directoryOffset, big);
  return header;
}

const even = (offset: number) => offset + (offset % 2);

function encodeAs(big: boolean, fields: readonly Field[], start: number) {
  const word = big ? 8 : 4;
  const [countBytes, entryBytes] = [big ? 8 : 2, 4 + 2 * word];
  const entries = fields.map((field) => ({ tag: field[0], ...encodeValues(field, big) }));
  const padding = start % 2;
  const tableEnd = padding + countBytes + entries.length * entryBytes + word;
  const spilled = entries.filter(({ array }) => array.byteLength > word);
  const directory = new Uint8Array(
    spilled.reduce((sum, { array }) => sum + even(array.byteLength), tableEnd),
  );
  const view = new DataView(directory.buffer);
  view.setUint16(padding, entries.length, true);
  let free = tableEnd;
  entries.forEach(({ tag, code, array }, index) => {
    const at = padding + countBytes + index * entryBytes;
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, code, true);
    setWord(view, at + 4, array.length, big);
    const inline = array.byteLength <= word;
    directory.set(new Uint8Array(array.buffer), inline ? at + 4 + word : free);
    if (inline) return;
    setWord(view, at + 4 + word, start + free, big);
    free += even(array.byteLength);
  });
  return { header: encodeHeader(start + padding, big), directory };
}

/**
 * The bytes that go at position 0 and at `start`, the end of the strips: a classic TIFF if the
 * whole file fits one, else a BigTIFF. Fields without values are left out.
 */
export function encodeDirectory(fields: readonly Field[], start: number) {
  const given = fields.filter((field) => field[2]?.length).sort((a, b) => a[0] - b[0]);
  const classic = encodeAs(false, given, start);
  return start + classic.directory.length <= CLASSIC_LIMIT ? classic : encodeAs(true, given, start);
}
