import { InputError, type Raster } from "@vagile/core";
import { gather, isRecord, quote, tidy, toSource } from "@vagile/core/internal";
import { areaOf, cellDetails, describeState, type ChainData } from "../chain.js";
import { isRaster } from "../layers.js";
import { PROBABILITY, readLayer, readStateValues } from "../state-values.js";

type Bare = Omit<ChainData, "causes">;

/** Parts and total are often stored in single precision, each rounded on its own. */
const ROUNDING = 1 + 2 ** -21;
const key = "causes";

/** The parts of the absorption by name, each with a value per state. */
export function readCauses(chain: Bare, given: unknown): Map<string, Float64Array> {
  if (given === undefined) return new Map();
  const causes = isRaster(given) ? fromBands(chain, given) : fromNames(chain, given);
  checkWithinTotal(chain, [...causes.values()]);
  return causes;
}

function fromNames(chain: Bare, given: unknown) {
  if (!isRecord(given) || Object.getPrototypeOf(given) === Map.prototype) {
    throw new InputError(
      `${key} must be { name: values, … } or a raster with a band for each, got ${quote(given)}.`,
      { key },
    );
  }
  return new Map(
    gather(
      Object.entries(given).map(
        ([name, values]) =>
          () =>
            [name, readStateValues(chain, `${key}.${name}`, values, PROBABILITY)] as const,
      ),
    ),
  );
}

function fromBands(chain: Bare, raster: Raster) {
  const area = areaOf(chain, key);
  const { grid, file, bandNames } = toSource(key, raster);
  const causes = new Map<string, Float64Array>();
  raster.bands.forEach((values, band) => {
    const label = bandNames?.[band] ?? "";
    const name = label === "" ? String(band + 1) : label;
    if (causes.has(name)) {
      throw new InputError(`${key} has two bands named ${quote(name)}. Give each its own name.`, {
        key,
        file,
      });
    }
    causes.set(name, readLayer(area, { key, file, grid, values, band }, PROBABILITY));
  });
  return causes;
}

function checkWithinTotal(chain: Bare, parts: readonly Float64Array[]): void {
  for (let state = 0; state < chain.size; state++) {
    let sum = 0;
    for (const part of parts) sum += part[state];
    if (sum <= chain.absorption[state] * ROUNDING) continue;
    throw new InputError(
      `${key} add up to ${tidy(sum)} at ${describeState(chain, state)}, more than the absorption ` +
        `of ${tidy(chain.absorption[state])} there. Absorption is the total: make it at least their sum.`,
      { key, ...cellDetails(chain, state) },
    );
  }
}
