/** Where a problem lies, for tools that point at it. */
export interface InputErrorDetails {
  /** The option or scenario key, dotted when nested: `kernel.rate`. */
  key?: string;
  file?: string;
  /** Offending cells, row-major from 0; only the first few when there are many. */
  cells?: readonly number[];
  /** Each problem, when the error stands for several. */
  problems?: readonly InputProblem[];
  cause?: unknown;
}

/** One thing for the user to fix, as plain data. */
export interface InputProblem {
  /** Names the place, the value and the remedy. */
  readonly message: string;
  /** The option or scenario key, dotted when nested. */
  readonly key?: string;
  /** The line of the scenario, counted from 1. */
  readonly line?: number;
  /** The input file at fault, or else the scenario. */
  readonly file?: string;
  /** Offending cells, row-major from 0; only the first few when there are many. */
  readonly cells?: readonly number[];
}

/** A problem that the user can fix. Its message names the place, the value and the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly key?: string;
  readonly file?: string;
  readonly cells?: readonly number[];
  /** One or more. With several, the message has a line for each, and the other fields are the first's. */
  readonly problems: readonly InputProblem[];

  constructor(message: string, details: InputErrorDetails = {}) {
    super(message, "cause" in details ? { cause: details.cause } : undefined);
    this.key = details.key;
    this.file = details.file;
    this.cells = details.cells;
    const { key, file, cells } = details;
    this.problems = details.problems ?? [{ message, key, file, cells }];
  }
}

/** Unlike `instanceof`, this holds for a plugin that brings its own copy of the core. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === "InputError";
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A value as a message quotes it: short, and with text told apart from numbers. */
export function quote(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (value === undefined || value === null) return "nothing";
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "symbol")
    return String(value);
  if (ArrayBuffer.isView(value)) return `a ${value.constructor.name}`;
  let text: string;
  try {
    text = JSON.stringify(value, (_, part: unknown) => (ArrayBuffer.isView(part) ? "…" : part));
  } catch {
    return "an object";
  }
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}
