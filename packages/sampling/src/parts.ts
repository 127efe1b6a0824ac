import type { Registry } from "@vagile/core";
import { givenSites } from "./designs/given-sites.js";
import { monitoring } from "./designs/monitoring.js";
import { newCells, sameCells } from "./designs/random-cells.js";
import { binomialError, lognormalError } from "./observation-errors.js";

/** Adds the designs and the observation errors. */
export function registerSurveyParts(registry: Registry): void {
  registry.add(sameCells, newCells, givenSites, monitoring, lognormalError, binomialError);
}

/** The design of a survey that names none. */
export const defaultDesign = (sites: unknown) =>
  (sites === undefined ? sameCells : givenSites).name;
