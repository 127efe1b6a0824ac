import type { OpenOutput, OutputFile } from "./store.js";

const BUFFERED_CHARACTERS = 1 << 16;

/** Appends text to a file in large pieces. */
export function bufferText(file: OutputFile, start = "") {
  let waiting = start;
  let offset = 0;
  const flush = async () => {
    const bytes = new TextEncoder().encode(waiting);
    waiting = "";
    await file.write(bytes, offset);
    offset += bytes.length;
  };
  return {
    async append(text: string): Promise<void> {
      waiting += text;
      if (waiting.length >= BUFFERED_CHARACTERS) await flush();
    },
    async close(): Promise<void> {
      await flush();
      await file.close();
    },
  };
}

export function openText(file: string, target: OutputFile, title: string): OpenOutput<[string]> {
  const buffer = bufferText(target);
  return {
    write: (text) => buffer.append(text),
    async close() {
      await buffer.close();
      return { file, kind: "text", title };
    },
  };
}
