// The browser's side of `#zlib`; node/zlib.ts offers the same three functions.

async function pipe(bytes: Uint8Array, through: GenericTransformStream, limit = Infinity) {
  const input = new Blob([new Uint8Array(bytes)]).stream();
  let length = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      length += chunk.length;
      if (length > limit) throw new RangeError(`it unpacks to more than ${limit} bytes`);
      output.enqueue(chunk);
    },
  });
  const output = input.pipeThrough<Uint8Array>(through).pipeThrough(counter);
  return new Uint8Array(await new Response(output).arrayBuffer());
}

export function deflate(bytes: Uint8Array): Promise<Uint8Array> {
  return pipe(bytes, new CompressionStream("deflate"));
}

export function inflate(bytes: Uint8Array, limit: number): Uint8Array | Promise<Uint8Array> {
  return pipe(bytes, new DecompressionStream("deflate"), limit);
}

export async function* gunzip(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  const input = new Blob([new Uint8Array(bytes)]).stream();
  const reader = input.pipeThrough<Uint8Array>(new DecompressionStream("gzip")).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}
