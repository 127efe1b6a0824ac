// Node 20 cuts a typed array's offset and length to 32 bits when it posts one to a worker. Its
// shared buffer arrives whole, so an array past 4 GB travels as a description of itself.

const TYPES = { Float64Array, Float32Array, Int32Array, Uint8Array };
const MOST_BYTES = 2 ** 32 - 1;

interface LongArray {
  readonly longArray: keyof typeof TYPES;
  readonly buffer: ArrayBuffer;
  readonly byteOffset: number;
  readonly length: number;
}

/** Changes values inside lists and plain objects, and copies only those that hold a change. */
function replaceIn(value: unknown, replace: (value: object) => object): unknown {
  if (typeof value !== "object" || value === null) return value;
  const replaced = replace(value);
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  if (replaced !== value || !isPlain) return replaced;
  let copy: object | undefined;
  for (const [key, part] of Object.entries(value)) {
    const changed = replaceIn(part, replace);
    if (Object.is(changed, part)) continue;
    copy ??= Array.isArray(value) ? value.slice() : { ...value };
    Object.assign(copy, { [key]: changed });
  }
  return copy ?? value;
}

export const packLongArrays = (order: unknown) =>
  replaceIn(order, (value) => {
    if (!ArrayBuffer.isView(value) || value.byteOffset + value.byteLength <= MOST_BYTES)
      return value;
    const { buffer, byteOffset, length } = value as Float64Array;
    return { longArray: value.constructor.name, buffer, byteOffset, length };
  });

export const unpackLongArrays = (order: unknown) =>
  replaceIn(order, (value) => {
    if (!("longArray" in value)) return value;
    const { longArray, buffer, byteOffset, length } = value as LongArray;
    return new TYPES[longArray](buffer, byteOffset, length);
  });
