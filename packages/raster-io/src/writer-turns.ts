import type { RasterWriter } from "@vagile/core";
import { refusal } from "./refusals.js";

/**
 * Runs a writer's calls one after another, even if the caller does not await them.
 * Once one fails, so do all later ones: a file with a band missing is never finished.
 */
export function inTurn(file: string, writer: RasterWriter): RasterWriter {
  let last = Promise.resolve();
  let closed = false;
  return {
    write(values, bandName) {
      if (closed)
        return Promise.reject(refusal(file, "is closed. Write every band before closing it."));
      return (last = last.then(() => writer.write(values, bandName)));
    },
    close() {
      if (!closed) last = last.then(() => writer.close());
      closed = true;
      return last;
    },
  };
}
