import { createRegistry, InputError, resolvePlugin, type Job, type Registry } from "@vagile/core";
import { choosePlugin, isRecord, quote } from "@vagile/core/internal";
import { checkSettings } from "./check-settings.js";
import { withDefaults } from "./defaults.js";
import { trackInputs, type InputFiles, type InputRecord } from "./input-files.js";
import { valueAt, withValue, type Settings } from "./key-path.js";
import { createModelInputs } from "./model-inputs.js";
import { checkOptionNames } from "./option-names.js";
import { locating, type Scenario } from "./parse.js";

/** What {@link prepareScenario} needs. */
export interface PrepareOptions {
  /** The models and their plugins. Built-in raster formats and formulas need no registering. */
  readonly registry: Registry;
  readonly files: InputFiles;
  readonly onWarning?: (message: string) => void;
}

/** A scenario whose keys and inputs are checked. It may be run more than once. */
export interface PreparedScenario {
  readonly scenario: Scenario;
  readonly model: string;
  /** The scenario's own seed, if it has one. */
  readonly seed?: number;
  /** The model's keys, with the defaults filled in. */
  readonly settings: Settings;
  readonly inputs: readonly InputRecord[];
  readonly warnings: readonly string[];
  readonly job: Job;
}

/** Checks a scenario against its model and reads its inputs. It writes nothing. */
export async function prepareScenario(
  scenario: Scenario,
  options: PrepareOptions,
): Promise<PreparedScenario> {
  checkOptionNames("prepareScenario", options, ["registry", "files", "onWarning"]);
  const registry = createRegistry(options.registry.list());
  const { plugin, given, seed } = checkSettings(scenario, registry);
  const choice = { ...given, plugin };
  let settings = withDefaults(given, choosePlugin("model", choice, registry).parameters);
  // The formula parser is slow to load, and most scenarios do without it.
  if (holdsFormula(settings)) (await import("@vagile/formula")).register(registry);

  const files = trackInputs(options.files);
  const warnings = new Set<string>();
  const modelInputs = createModelInputs({
    registry,
    open: files.open,
    warn: collectInto(warnings, options.onWarning),
    onPlugin(key, chosen, spelledOut) {
      // A model may also choose plugins that stand at no key of the scenario.
      const written = valueAt(settings, key);
      if (written === undefined || !isSameChoice(written, chosen)) return;
      settings = withValue(settings, key, spelledOut);
    },
  });
  const job = await locating(scenario, () =>
    resolvePlugin("model", choice, registry).prepare(modelInputs),
  );
  if (!isRecord(job) || typeof job.run !== "function") {
    throw new InputError(
      `model "${plugin.name}": prepare must return an object with a function run, got ${quote(job)}.`,
    );
  }
  const inputs = await files.records();
  return { scenario, model: plugin.name, seed, settings, inputs, warnings: [...warnings], job };
}

/** Gives a `warn` that keeps and passes on each message once. */
export function collectInto(warnings: Set<string>, onWarning?: (message: string) => void) {
  return (message: string): void => {
    if (!warnings.has(message)) onWarning?.(message);
    warnings.add(message);
  };
}

function isSameChoice(written: unknown, chosen: unknown): boolean {
  return isRecord(written) && isRecord(chosen) ? written.name === chosen.name : written === chosen;
}

function holdsFormula(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return "formula" in value || Object.values(value).some(holdsFormula);
}
