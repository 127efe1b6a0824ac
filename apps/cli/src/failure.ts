import { inspect } from "node:util";
import { isInputError } from "@vagile/core";
import { CommanderError } from "commander";
import { print } from "./print.js";

export const EXIT_CODES = { done: 0, fault: 1, input: 2 };

/** Tells the user what went wrong, and gives the exit code. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) {
    return error.exitCode === 0 ? EXIT_CODES.done : EXIT_CODES.input;
  }
  const isPlain = isInputError(error) || (error instanceof Error && isFromSystem(error));
  print("stderr", `error: ${isPlain ? error.message : inspect(error)}\n`);
  return isInputError(error) ? EXIT_CODES.input : EXIT_CODES.fault;
}

/** A full disk is no bug, so a stack trace would not help. */
function isFromSystem(error: unknown): boolean {
  return error instanceof Error && ("syscall" in error || isFromSystem(error.cause));
}
