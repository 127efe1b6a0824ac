import { InputError, isInputError } from "@vagile/core";
import type { Design, ObservationError, SurveyArea, Table } from "@vagile/core";
import { messageOf, quote } from "@vagile/core/internal";
import { checkSites, type SiteChoice } from "./sites.js";
import { drawsFor, type SurveySeed } from "./streams.js";
import { describeSteps, type Truth } from "./truth.js";

interface Choices {
  readonly design: Design;
  readonly error?: ObservationError;
  readonly sites?: Table | readonly SiteChoice[];
  readonly times?: readonly number[];
}

/** A checked survey, apart from its seed. `times` holds the steps to survey. */
export interface Plan extends Truth, Pick<Choices, "design" | "error"> {
  readonly area: SurveyArea;
  /** What stands before each key in messages. */
  readonly prefix: string;
  readonly warnings: readonly string[];
}

function chooseSteps(held: readonly number[], wanted: Choices["times"], key: string) {
  if (!wanted) return held;
  const known = new Set(held);
  const absent = wanted.find((time) => !known.has(time));
  if (absent === undefined) return [...new Set(wanted)].sort((a, b) => a - b);
  const message = `${key} lists step ${absent}, but the steps are ${describeSteps(held)}. Remove it.`;
  throw new InputError(message, { key });
}

function checkSitesWanted({ design, sites }: Choices, prefix: string): void {
  const key = `${prefix}sites`;
  if (design.usesSites && !sites) {
    throw new InputError(`${key} is missing: ${prefix}design needs a table or list of x and y.`, {
      key,
    });
  }
  if (!design.usesSites && sites) {
    throw new InputError(
      `${key} is given, but ${prefix}design chooses its own cells. Remove one of the two.`,
      { key },
    );
  }
}

/** What a plugin threw, under the key that chose the plugin. */
export function blame(key: string, cause: unknown, where = ""): InputError {
  const details = isInputError(cause) ? { key } : { key, cause };
  return new InputError(`${key}${where}: ${messageOf(cause)}`, details);
}

/** Starts the design, for one species or for all. */
export function startDesign({ design, area, prefix }: Plan, seed: SurveySeed, species: number) {
  try {
    const visitsAt = design.start(area, drawsFor(seed, "start", species, 0));
    if (typeof visitsAt === "function") return visitsAt;
    throw new InputError(`start must return a function of the step, got ${quote(visitsAt)}.`);
  } catch (cause) {
    throw blame(`${prefix}design`, cause);
  }
}

export function planSurvey(whole: Truth, choices: Choices, prefix: string): Plan {
  checkSitesWanted(choices, prefix);
  const truth = { ...whole, times: chooseSteps(whole.times, choices.times, `${prefix}times`) };
  const { grid, valid, species } = truth;
  const { sites, warnings } = choices.sites
    ? checkSites(choices.sites, truth, `${prefix}sites`)
    : { sites: [], warnings: [] };
  const cells = new Int32Array(valid.length);
  let count = 0;
  for (let cell = 0; cell < valid.length; cell++) if (valid[cell]) cells[count++] = cell;
  const area = { grid, validCells: cells.subarray(0, count), speciesCount: species.length, sites };
  const plan = { ...truth, design: choices.design, error: choices.error, area, prefix, warnings };
  // A design that refuses its sites should say so before a long run, not after.
  startDesign(plan, { seed: 0, replicate: 0 }, 0);
  return plan;
}
