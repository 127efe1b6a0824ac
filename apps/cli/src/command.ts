import "./configure-zod.js";
import { reportFailure } from "./failure.js";
import { createProgram } from "./program.js";

/** Carries out a command line, and sets the exit code. */
export async function runCommand(args: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
}
