import { InputError, type Band } from "@vagile/core";
import { gatherAsync, quote } from "@vagile/core/internal";
import type { Traits } from "@vagile/single-species";
import {
  checkTime,
  findIdleTraits,
  initialNumbers,
  landscapeOf,
  type Setup,
  type Species,
} from "@vagile/single-species/internal";
import type { SimulationOptions } from "../options.js";
import { checkOptions } from "./check-options.js";
import { arrangeMatrix, readMatrix, type InteractionMatrix } from "./interactions.js";
import { planInvasions, type PlannedInvasion } from "./invasions.js";
import { checkCapacity, chooseReference, splitCapacity, splitInitial } from "./maps.js";
import { checkNames, nameSpecies, positionNames } from "./names.js";
import { prepareAllRules, splitTraits } from "./traits.js";

/** A checked community. Starting numbers that were not given wait for a seed. */
export interface Community extends Omit<Setup, "species"> {
  readonly species: readonly (Omit<Species, "initial"> & { readonly initial?: Band })[];
  readonly traits: readonly Required<Traits>[];
  readonly interactions: InteractionMatrix;
  readonly invasions: readonly PlannedInvasion[];
}

/** Who the species are, and how they act on each other. */
function identifySpecies(options: SimulationOptions, listed: string[] | undefined) {
  const warnings: string[] = [];
  const found = nameSpecies(options, listed, (message) => warnings.push(message));
  const numbered = found.count === undefined ? undefined : positionNames(found.count);
  const matrix = readMatrix(options.interactions, found.names ?? numbered);
  let names = found.names ?? numbered ?? positionNames(matrix.rows.length);

  const labels = matrix.rowNames ?? matrix.columnNames;
  if (!found.names && labels?.length === names.length && !labels.some((l) => names.includes(l))) {
    names = checkNames("interactions", labels);
    if (numbered) {
      warnings.push(
        `The maps name no species, so they are taken to be in the order of interactions, ` +
          `${quote(names)}. List the names under species to confirm or change that.`,
      );
    }
  }
  if (names.length < 2) {
    throw new InputError(
      `A community needs 2 or more species, got ${names.length}. Give capacity a band per ` +
        `species, or use the single-species model.`,
      { key: "capacity" },
    );
  }
  return { names, interactions: arrangeMatrix(matrix, names), warnings };
}

/** Checks a community's options and maps, and prepares its tables. */
export async function setUp(options: SimulationOptions): Promise<Community> {
  const checked = checkOptions(options);
  const { names, interactions, warnings } = identifySpecies(options, checked.species?.map(String));
  const capacities = await splitCapacity(options.capacity, names);
  const starts = options.initial === undefined ? [] : await splitInitial(options.initial, names);
  const findTime = () => checkTime(checked, capacities.find(({ times }) => times)?.times);
  const lastStep = () => checked.time ?? findTime();
  const reference = chooseReference([...capacities.map(({ first }) => first), ...starts]);
  const landscape = landscapeOf(reference);
  const [time, invasions, { traits, allRules }, series, initials] = await gatherAsync([
    findTime,
    () => planInvasions(checked.invasions, names, lastStep()),
    () => {
      const own = splitTraits(options, checked, names);
      return { traits: own, allRules: prepareAllRules(options, own, landscape) };
    },
    () => gatherAsync(capacities.map((one) => () => checkCapacity(one, reference, lastStep()))),
    () =>
      gatherAsync(starts.map((one) => () => initialNumbers(one, reference, checked.roundInitial))),
  ]);
  warnings.push(...findIdleTraits(traits, "per-step"));

  const species: Community["species"][number][] = [];
  for (const [index, name] of names.entries()) {
    const { warning, ...rules } = allRules[index];
    if (warning && !warnings.includes(warning)) warnings.push(warning);
    const [capacity, initial] = [series[index], initials.at(index)];
    const invades = invasions.some((invasion) => invasion.index === index);
    if (initial) warnings.push(...doubtStart(name, initial, invades));
    species.push({ ...traits[index], ...rules, name, capacity, initial });
  }
  const { burn, record } = checked;
  return { landscape, species, traits, interactions, invasions, time, burn, record, warnings };
}

function doubtStart(name: string, initial: Band, invades: boolean): string[] {
  if (initial.some((count) => count > 0) !== invades) return [];
  return [
    invades
      ? `Species ${quote(name)} invades, so it starts absent and its initial numbers are not used.`
      : `initial has no individuals of species ${quote(name)}, and it does not invade.`,
  ];
}
