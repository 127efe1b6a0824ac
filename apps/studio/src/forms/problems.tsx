import type { InputProblem } from "@vagile/core";
import type { Path } from "./props.js";
import { idOf, keyOf, useForm } from "./slot.js";

export function isAt({ key }: InputProblem, path: Path): boolean {
  return key !== undefined && `${key.replace(/\[(\d+)\]/g, ".$1")}.`.startsWith(`${keyOf(path)}.`);
}

/** What ties an input to its label, help and errors. */
export function useInputAttributes(path: Path) {
  const id = idOf(path);
  return {
    id,
    "aria-label": keyOf(path),
    "aria-invalid": useForm().problems.some((problem) => isAt(problem, path)),
    "aria-describedby": `${id}-help ${id}-problems`,
  };
}

interface ProblemsProps {
  readonly path: Path;
  /** The keys below `path` whose own fields show their problems. */
  readonly except?: Path;
}

export function Problems({ path, except = [] }: ProblemsProps) {
  const own = useForm().problems.filter(
    (problem) => isAt(problem, path) && !except.some((key) => isAt(problem, [...path, key])),
  );
  if (own.length === 0) return null;
  return (
    <div class="form-problems" id={`${idOf(path)}-problems`}>
      {own.map(({ message }) => (
        <p key={message}>{message.replace(/^\S+\.yaml(, line \d+)?: /, "")}</p>
      ))}
    </div>
  );
}
