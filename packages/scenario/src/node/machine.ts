import { statfsSync } from "node:fs";
import { totalmem } from "node:os";

/** The machine's memory, or its container's limit if that is lower. */
export function machineMegabytes(): number {
  // Without a limit, Node gives undefined, 0 or 2 ** 64, according to its version.
  return Math.min(totalmem(), process.constrainedMemory() || Infinity) / 1e6;
}

/** The free space on a folder's disk, if its file system tells. */
export function freeDiskMegabytes(folder: string): number | undefined {
  try {
    const { blocks, bavail, bsize } = statfsSync(folder);
    return blocks > 0 ? (bavail * bsize) / 1e6 : undefined;
  } catch {
    return undefined;
  }
}
