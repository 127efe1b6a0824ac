import { InputError, isInputError, type InputProblem } from "./errors.js";

/** The problems of an input error. Anything else is a fault, and is thrown on. */
export function problemsOf(error: unknown): readonly InputProblem[] {
  if (!isInputError(error)) throw error;
  // A plugin may throw a look-alike of its own.
  const given: InputProblem & Partial<Pick<InputError, "problems">> = error;
  const { message, key, file, cells, problems } = given;
  return problems ?? [{ message, key, file, cells }];
}

/** The first problem with each message. */
export function withoutRepeats(problems: readonly InputProblem[]): InputProblem[] {
  const seen = new Set<string>();
  return problems.filter(({ message }) => !seen.has(message) && seen.add(message));
}

/** One error for several problems, with a line for each. */
export function joinProblems(found: readonly InputProblem[], cause?: unknown): InputError {
  const problems = withoutRepeats(found);
  const { key, file, cells } = problems[0];
  const message = problems.map((problem) => problem.message).join("\n");
  return new InputError(message, { key, file, cells, problems, ...(cause ? { cause } : {}) });
}

function throwAny(errors: readonly unknown[]): void {
  if (errors.length === 1) throw errors[0];
  if (errors.length > 1) throw joinProblems(errors.flatMap(problemsOf));
}

type Checks<Results> = { readonly [At in keyof Results]: () => Results[At] };

/** Runs independent checks. Gives all their results, or throws all their problems as one error. */
export function gather<Results extends readonly unknown[] | []>(checks: Checks<Results>): Results {
  const errors: InputError[] = [];
  const results: unknown = checks.map((check) => {
    try {
      return check();
    } catch (error) {
      if (!isInputError(error)) throw error;
      return errors.push(error);
    }
  });
  throwAny(errors);
  return results as Results;
}

/** Like {@link gather}, for checks that wait. They run in turn, so that memory stays low. */
export async function gatherAsync<Results extends readonly unknown[] | []>(
  checks: Checks<Results>,
): Promise<{ -readonly [At in keyof Results]: Awaited<Results[At]> }> {
  const errors: InputError[] = [];
  const results: unknown[] = [];
  for (const check of checks) {
    try {
      results.push(await check());
    } catch (error) {
      if (!isInputError(error)) throw error;
      errors.push(error);
    }
  }
  throwAny(errors);
  return results as { -readonly [At in keyof Results]: Awaited<Results[At]> };
}
