import {
  closeSync,
  existsSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ByteSink } from "@vagile/core";
import { withExtension } from "../file-names.js";
import { refusal } from "../refusals.js";
import { IS_FOLDER, onDisk, promised } from "./file-errors.js";

/** A file that is written under a temporary name, and takes its own only when it is complete. */
export interface FileSink extends ByteSink {
  commit(): void;
  /** Removes what was written, unless it was committed. */
  discard(): void;
}

/** Left over from an earlier file of the same name, these would change how the new one is read. */
const STALE_SIDECARS = [".aux.xml", ".msk", ".ovr"];

function staleSidecars(path: string): string[] {
  const names = STALE_SIDECARS.map((extension) => path + extension);
  // A .prj goes by the stem alone, so it is known to be this file's only if a grid is replaced.
  const replacesGrid = /\.(asc|txt)$/i.test(path) && existsSync(path);
  return replacesGrid ? [...names, join(dirname(path), withExtension(path, ".prj"))] : names;
}

export function fileSink(name: string): FileSink {
  const writing = <Result>(calls: () => Result) => onDisk(name, "written", calls);
  const path = writing(() => resolve(name));
  if (writing(() => statSync(path, { throwIfNoEntry: false }))?.isDirectory()) {
    throw refusal(name, `cannot be written: ${IS_FOLDER}`);
  }
  const suffix = `.${process.pid}-${process.hrtime.bigint().toString(36)}.partial`;
  const sidecars = new Set<string>();
  let file: number | undefined = writing(() => openSync(path + suffix, "wx"));

  function whileOpen(calls: (descriptor: number) => void): void {
    writing(() => {
      if (file === undefined) throw refusal(name, "was closed or aborted. Create it again.");
      calls(file);
    });
  }
  function release(): void {
    const descriptor = file;
    file = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }

  return {
    name,
    write: (bytes, offset) =>
      promised(() => {
        whileOpen((descriptor) => {
          for (let done = 0; done < bytes.length;) {
            done += writeSync(descriptor, bytes, done, bytes.length - done, offset + done);
          }
        });
      }),
    writeSibling: (other, bytes) =>
      promised(() => {
        whileOpen(() => {
          const sidecar = join(dirname(path), other);
          sidecars.add(sidecar);
          writeFileSync(sidecar + suffix, bytes);
        });
      }),
    commit() {
      whileOpen(() => {
        release();
        const leftOver = staleSidecars(path);
        for (const sidecar of sidecars) renameSync(sidecar + suffix, sidecar);
        renameSync(path + suffix, path);
        for (const stale of leftOver) {
          if (!sidecars.has(stale)) rmSync(stale, { force: true });
        }
      });
    },
    discard() {
      release();
      for (const target of [path, ...sidecars]) rmSync(target + suffix, { force: true });
    },
  };
}
