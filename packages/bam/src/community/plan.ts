import type { Grid } from "@vagile/core";
import { checkRecord } from "@vagile/core/internal";
import { findSites } from "../diversity/sites.js";
import { forEachSpecies, listSpecies, type SpeciesMaps } from "../diversity/species-maps.js";
import { planSpread, type SpreadPlan } from "../spread/plan.js";
import type { CommunityKeys } from "./keys.js";
import { pairStarts, type SpeciesPlace } from "./starts.js";

/** A checked community, which can be run any number of times. */
export interface CommunityPlan {
  readonly grid: Grid;
  /** The cells that are sites. */
  readonly cells: Int32Array;
  readonly species: readonly string[];
  readonly members: readonly SpreadPlan[];
  readonly steps: number;
}

/** Reads and checks the species one at a time. */
export async function planCommunity(
  keys: CommunityKeys & { suitability: SpeciesMaps; start: readonly SpeciesPlace[] },
  warn: (message: string) => void,
): Promise<CommunityPlan> {
  checkRecord(keys.record, 0, keys.steps);
  const layers = listSpecies("suitability", keys.suitability, keys.species);
  const species = layers.map(({ name }) => name);
  const thresholds = forEachSpecies("threshold", keys.threshold, layers);
  const radii = forEachSpecies<number>("radius", keys.radius, layers);
  const starts = pairStarts(keys.start, species, warn);
  const sites = await findSites(layers, keys.sites);
  const members: SpreadPlan[] = [];
  for (const [index, layer] of layers.entries()) {
    const suitability = await layer.read();
    sites.compare(layer.name, suitability.bands[0]);
    const own = { threshold: thresholds[index], radius: radii[index], start: starts[index] };
    const named = { suitability: layer.key, start: `start of ${layer.name}` };
    members.push(
      await planSpread(
        { ...keys, ...own, suitability },
        { readMap: (_, map) => map, warn, keys: named },
      ),
    );
  }
  for (const warning of sites.warnings()) warn(warning);
  return { grid: layers[0].grid, cells: sites.cells, species, members, steps: keys.steps };
}
