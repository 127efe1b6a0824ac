import { createHash } from "node:crypto";
import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError, type ByteSource } from "@vagile/core";
import { messageOf } from "@vagile/core/internal";
import type { InputFiles } from "../input-files.js";

const PIECE_BYTES = 1 << 22;

/** The files on disk. Messages name them as the scenario does, whatever the working folder. */
export function filesIn(folder: string): InputFiles {
  return {
    open: (path) => Promise.resolve().then(() => openFile(path, locate(folder, path))),
    async sha256(source) {
      const hash = createHash("sha256");
      for (let offset = 0; offset < source.size; offset += PIECE_BYTES) {
        hash.update(await source.read(offset, PIECE_BYTES));
      }
      return hash.digest("hex");
    },
  };
}

/** A scenario written on Windows parts its folders by backslashes. */
function locate(folder: string, path: string): string {
  const literal = resolve(folder, path);
  return existsSync(literal) ? literal : resolve(folder, path.replaceAll("\\", "/"));
}

function explainAbsence(name: string, path: string): string {
  return process.platform !== "win32" && /^([a-z]:[\\/]|\\\\)/i.test(name)
    ? "is on a Windows drive, which this system does not have. Give a relative path."
    : `does not exist (looked for ${path}). Check the path.`;
}

function openFile(name: string, path: string): ByteSource {
  const refusal = (problem: string) => new InputError(`${name} ${problem}`, { file: name });
  const onDisk = <Result>(call: () => Result): Result => {
    try {
      return call();
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === "ENOENT"
        ? refusal(explainAbsence(name, path))
        : refusal(`cannot be read (${messageOf(error)}). Check the path and its permissions.`);
    }
  };
  const opened = onDisk(() => statSync(path));
  if (!opened.isFile()) {
    throw refusal(
      `is ${opened.isDirectory() ? "a folder" : "a pipe or device"}. Give the path of a file.`,
    );
  }
  const read = (offset: number, length: number) => {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, opened.size - offset)));
    const isFilled = onDisk(() => fill(bytes, path, offset));
    // Otherwise the checksum would not be that of what the run read.
    const { size, mtimeMs } = onDisk(() => statSync(path));
    if (isFilled && size === opened.size && mtimeMs === opened.mtimeMs) return bytes;
    throw refusal("changed during the run. Run again once it is complete.");
  };
  return {
    name,
    size: opened.size,
    read: (offset, length) => Promise.resolve().then(() => read(offset, length)),
    sibling: (other) =>
      Promise.resolve(join(dirname(path), other)).then((beside) =>
        existsSync(beside) ? openFile(join(dirname(name), other), beside) : undefined,
      ),
  };
}

function fill(bytes: Uint8Array, path: string, offset: number): boolean {
  const file = openSync(path, "r");
  try {
    for (let done = 0; done < bytes.length;) {
      const count = readSync(
        file,
        bytes,
        done,
        Math.min(bytes.length - done, PIECE_BYTES),
        offset + done,
      );
      if (count === 0) return false;
      done += count;
    }
    return true;
  } finally {
    closeSync(file);
  }
}
