type Numbers = Float64Array | Float32Array | Int32Array | Uint8Array;

interface ArrayType<Array> {
  new (buffer: ArrayBufferLike): Array;
  readonly BYTES_PER_ELEMENT: number;
}

/** Zeros that workers can be given without a copy, wherever memory can be shared. */
export function sharedArray<Array extends Numbers>(type: ArrayType<Array>, length: number): Array {
  const bytes = length * type.BYTES_PER_ELEMENT;
  const canShare = typeof SharedArrayBuffer === "function";
  return new type(canShare ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
}

/** The array itself if workers can share it already, or else a copy that they can. */
export function toShared<Array extends Numbers>(values: Array): Array {
  if (typeof SharedArrayBuffer !== "function" || values.buffer instanceof SharedArrayBuffer) {
    return values;
  }
  const copy = sharedArray(values.constructor as ArrayType<Array>, values.length);
  copy.set(values);
  return copy;
}
