import { InputError, type Plugin, type Registry } from "@vagile/core";
import {
  findProblems,
  isRecord,
  messageOf,
  nearest,
  offerChoices,
  quote,
  type Problem,
} from "@vagile/core/internal";
import { checkSeed } from "@vagile/random";
import type { Settings } from "./key-path.js";
import type { Scenario } from "./parse.js";

/** The version of the layout of scenarios and summaries. */
export const FORMAT = 1;

const COMMON_KEYS = ["model", "format", "seed"];
/** No model may take these: they are kept for sets of runs. */
const RESERVED_KEYS = ["replicates", "sweep"];

interface CheckedSettings {
  readonly plugin: Plugin<"model">;
  /** The model's own keys, as written. */
  readonly given: Settings;
  readonly seed?: number;
}

/** Finds a scenario's model and checks every key, reporting all problems at once. */
export function checkSettings(scenario: Scenario, registry: Registry): CheckedSettings {
  const { model, format, seed, ...given } = scenario.settings;
  refuse(scenario, formatProblems(format));
  refuse(scenario, modelProblems(scenario.settings, registry));
  const plugin = registry.get("model", String(model));

  const known = keysOf(plugin);
  const isKnown = ([key]: [string, unknown]) =>
    !RESERVED_KEYS.includes(key) && (known?.includes(key) ?? true);
  const entries = Object.entries(given);
  const unknown = entries.filter((entry) => !isKnown(entry)).map(([key]) => key);
  const rest = Object.fromEntries(entries.filter(isKnown));
  refuse(scenario, [
    ...unknown.map((key) => ({
      path: [key],
      message: `unknown key "${key}". ${known ? offerChoices(key, [...COMMON_KEYS, ...known]) : "Remove it."}`,
    })),
    ...seedProblems(seed),
    ...(plugin.parameters ? findProblems(plugin.parameters, rest) : []),
  ]);
  return { plugin, given, seed: typeof seed === "number" ? seed : undefined };
}

function refuse(scenario: Scenario, problems: readonly Problem[]): void {
  if (problems.length === 0) return;
  const lines = problems.map(
    ({ path, message }) => `${scenario.locate(path.join("."))}: ${message}`,
  );
  throw new InputError(lines.join("\n"), { key: problems[0].path.join("."), file: scenario.file });
}

function formatProblems(format: unknown): Problem[] {
  if (format === undefined || format === FORMAT) return [];
  const message =
    typeof format === "number" && format > FORMAT
      ? `format ${format} is later than this version of Vagile reads (${FORMAT}). Update Vagile.`
      : `format must be ${FORMAT}, got ${quote(format)}. Correct it, or leave it out.`;
  return [{ path: ["format"], message }];
}

function modelProblems(settings: Settings, registry: Registry): Problem[] {
  const { model } = settings;
  if (typeof model === "string" && registry.has("model", model)) return [];
  const names = registry.list("model").map(({ name }) => name);
  const choices = offerChoices(typeof model === "string" ? model : "", names);
  if (model !== undefined) {
    return [{ path: ["model"], message: `unknown model ${quote(model)}. ${choices}` }];
  }
  const misspelt = nearest("model", Object.keys(settings));
  return misspelt
    ? [{ path: [misspelt], message: `unknown key "${misspelt}". Did you mean "model"?` }]
    : [{ path: ["model"], message: `model is missing. Add "model: NAME". ${choices}` }];
}

function seedProblems(seed: unknown): Problem[] {
  try {
    if (seed !== undefined) checkSeed(seed);
    return [];
  } catch (error) {
    return [{ path: ["seed"], message: messageOf(error) }];
  }
}

/** The keys that a model takes, or undefined where it leaves them open. */
function keysOf(plugin: Plugin): string[] | undefined {
  if (!plugin.parameters) return plugin.create.length === 0 ? [] : undefined;
  const definition: unknown = plugin.parameters.def;
  if (!isRecord(definition) || !isRecord(definition.shape)) return undefined;
  // A plain z.object would drop unknown keys silently, so it counts as closed too.
  const isOpen = isRecord(definition.catchall) && definition.catchall.type !== "never";
  return isOpen ? undefined : Object.keys(definition.shape);
}
