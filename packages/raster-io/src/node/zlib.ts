import zlib from "node:zlib";

/** Room for a whole result, so that zlib finishes in one call and nothing needs joining. */
const roomFor = (length: number) => length + (length >>> 6) + zlib.constants.Z_MIN_CHUNK;

/** Compresses on Node's thread pool, while the caller goes on computing. */
export function deflate(bytes: Uint8Array): Promise<Uint8Array> {
  const options = { level: zlib.constants.Z_BEST_SPEED, chunkSize: roomFor(bytes.length) };
  return new Promise((resolve, reject) => {
    zlib.deflate(bytes, options, (error, packed) => {
      // The result is copied, since it is a view that keeps all that room alive.
      if (error) reject(error);
      else resolve(new Uint8Array(packed));
    });
  });
}

export function inflate(bytes: Uint8Array, limit: number): Uint8Array | Promise<Uint8Array> {
  return zlib.inflateSync(bytes, { chunkSize: roomFor(limit), maxOutputLength: limit });
}

export function gunzip(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  return zlib.createGunzip({ chunkSize: 2 ** 20 }).end(bytes);
}
