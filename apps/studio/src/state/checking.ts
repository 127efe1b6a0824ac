import { computed, effect, signal } from "@preact/signals";
import type { InputProblem } from "@vagile/core";
import { messageOf } from "@vagile/core/internal";
import { engine, isCancelled } from "../engine/client.js";
import type { Check } from "../engine/protocol.js";
import { baseName, keyOf } from "../scenario/values.js";
import { files, project, projectId } from "./project.js";
import { uses } from "./inputs.js";

const QUIET_MILLISECONDS = 300;

/** The last finished check. It stays while the next is made, so that the page does not jump. */
export const check = signal<Check>();
export const isChecking = signal(false);
export const problems = computed(() => check.value?.problems ?? []);

const SCENARIO_PLACE = /^scenario\.yaml(?:[:,] ?(?:line )?(\d+))?(?:[:,] ?(?:column )?\d+)?: /;

/** The page has one scenario, so its file name says nothing. */
export const wordsOf = ({ message }: InputProblem) => message.replace(SCENARIO_PLACE, "");

/** A fault of syntax gives its line only in words. */
export function lineOf({ line, message }: InputProblem): number | undefined {
  const written = SCENARIO_PLACE.exec(message)?.[1];
  return line ?? (written ? Number(written) : undefined);
}

/** The input file that a problem is about. */
export function fileOf({ file, key }: InputProblem): string | undefined {
  if (file !== undefined && Object.hasOwn(files.value, baseName(file))) return baseName(file);
  return uses.value.find(({ path }) => keyOf(path) === key)?.name;
}

/** Checks the project whenever edits pause. */
export function watchProblems(): void {
  effect(() => {
    if (projectId.value === undefined) return undefined;
    const asked = project.value;
    const overtaken = new AbortController();
    const ask = async () => {
      try {
        check.value = await engine.check(asked, overtaken.signal);
      } catch (error) {
        if (isCancelled(error)) return;
        check.value = { problems: [{ message: messageOf(error) }], warnings: [] };
      }
      isChecking.value = false;
    };
    isChecking.value = true;
    const timer = setTimeout(() => void ask(), QUIET_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      overtaken.abort();
    };
  });
}
