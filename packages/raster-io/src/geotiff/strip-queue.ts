import type { ByteSink } from "@vagile/core";

/** Compresses strips in the background and appends them to the file in the order given. */
export interface StripQueue {
  /** Takes the bytes over. Waits only while too many are still to be compressed. */
  add(bytes: Uint8Array): Promise<void>;
  addCompressed(strip: Uint8Array): Promise<void>;
  /** Waits until every strip is in the file. */
  finish(): Promise<{ offsets: number[]; byteCounts: number[]; end: number }>;
}

const BACKLOG_BYTES = 2 ** 23;
/** Each waiting strip holds a compressor, whose own memory outweighs a small strip. */
const BACKLOG_STRIPS = 128;
/** Small strips are gathered, so that the sink gets few writes. */
const WRITE_BYTES = 2 ** 20;

export function createStripQueue(sink: ByteSink, start: number): StripQueue {
  const waiting: { size: number; packed: Promise<Uint8Array> }[] = [];
  const offsets: number[] = [];
  const byteCounts: number[] = [];
  let zlib: typeof import("#zlib") | undefined;
  let backlog = 0;
  let gathered: Uint8Array[] = [];
  let written = start;
  let end = start;

  async function flush(): Promise<void> {
    const bytes = new Uint8Array(end - written);
    let at = 0;
    for (const strip of gathered) {
      bytes.set(strip, at);
      at += strip.length;
    }
    gathered = [];
    await sink.write(bytes, written);
    written = end;
  }

  async function collectOldest(): Promise<void> {
    const [{ size, packed }] = waiting.splice(0, 1);
    const strip = await packed;
    backlog -= size;
    offsets.push(end);
    byteCounts.push(strip.length);
    gathered.push(strip);
    end += strip.length;
    if (end - written >= WRITE_BYTES) await flush();
  }

  async function enqueue(size: number, packed: Promise<Uint8Array>): Promise<void> {
    // A failure surfaces when the strip is collected, and not at all if the file is abandoned.
    packed.catch(() => undefined);
    waiting.push({ size, packed });
    backlog += size;
    while (backlog > BACKLOG_BYTES || waiting.length > BACKLOG_STRIPS) await collectOldest();
  }

  return {
    async add(bytes) {
      zlib ??= await import("#zlib");
      await enqueue(bytes.length, zlib.deflate(bytes));
    },
    addCompressed: (strip) => enqueue(strip.length, Promise.resolve(strip)),
    async finish() {
      while (waiting.length > 0) await collectOldest();
      await flush();
      return { offsets, byteCounts, end };
    },
  };
}
