import { SCENARIO_FILE, type Files, type Project } from "../engine/protocol.js";
import { readValues, withValue } from "./text.js";
import { usesOfFiles } from "./values.js";

const stemOf = (name: string) => name.replace(/\.[^.]*$/, "").toLowerCase();

/** The scenario and the files that it names, with their sidecars, as one flat folder. */
export function folderOf({ scenario, files }: Project, seed?: number): Files {
  const values = readValues(scenario);
  const uses = usesOfFiles(values, files);
  let text = scenario;
  for (const { path, written, name } of uses) {
    if (written !== name) text = withValue(text, path, name);
  }
  if (seed !== undefined && values?.seed !== seed) text = withValue(text, ["seed"], seed);
  const isNeeded = (name: string) =>
    !values ||
    uses.some((use) => name === use.name || name.toLowerCase().startsWith(`${stemOf(use.name)}.`));
  return {
    ...Object.fromEntries(Object.entries(files).filter(([name]) => isNeeded(name))),
    [SCENARIO_FILE]: new Blob([text], { type: "text/yaml" }),
  };
}
