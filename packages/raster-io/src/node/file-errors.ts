import { isInputError } from "@vagile/core";
import { messageOf } from "@vagile/core/internal";
import { refusal } from "../refusals.js";

const NOT_PERMITTED = "permission is denied. Change the permissions, or use another place.";
export const IS_FOLDER = "it is a folder. Give the path of a file.";

const REASONS: Partial<Record<string, string>> = {
  EACCES: NOT_PERMITTED,
  EPERM: NOT_PERMITTED,
  EISDIR: IS_FOLDER,
  ENOTDIR: "a part of its path is not a folder. Check the path.",
  ENOSPC: "the disk is full. Free some space, or use another disk.",
  EROFS: "the disk is read-only. Use another place.",
};

const MISSING = {
  read: "the file does not exist. Check the path.",
  written: "its folder does not exist. Create the folder first.",
};

/** Runs calls to the file system, and words their failure for the user. */
export function onDisk<Result>(
  path: string,
  action: "read" | "written",
  calls: () => Result,
): Result {
  try {
    return calls();
  } catch (cause) {
    if (isInputError(cause)) throw cause;
    const code = cause instanceof Error && "code" in cause ? String(cause.code) : "";
    const reason = code === "ENOENT" ? MISSING[action] : REASONS[code];
    throw refusal(
      path,
      `cannot be ${action}: ${reason ?? `${messageOf(cause)}. Check the path.`}`,
      cause,
    );
  }
}

/** A synchronous call as a promise, which rejects if the call throws. */
export function promised<Result>(call: () => Result): Promise<Result> {
  return Promise.resolve().then(call);
}
