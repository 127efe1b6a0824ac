import { InputError, type RunControl } from "@vagile/core";
import { createCheckpoint, quote, type Checkpoint } from "@vagile/core/internal";
import { drawSeed, normal, Random } from "@vagile/random";
import { mix } from "./correlation.js";
import { createMarginal } from "./distributions/marginal.js";
import { createFieldSampler } from "./field/sampler.js";
import type { Landscape } from "./options.js";
import type { Setup } from "./set-up.js";

/** Keeps these streams apart from those of a simulation with the same seed. */
const LANDSCAPE_STREAM = 0x6c616e64;
const CELLS_BETWEEN_PAUSES = 1 << 15;

/** Draws one landscape. Its warnings are those of the draw alone. */
export async function drawLandscape(
  setup: Setup,
  control: RunControl & { seed?: number; replicate?: number },
): Promise<Landscape> {
  const { seed = drawSeed(), replicate = 0 } = control;
  const checkpoint = createCheckpoint(control);
  const bands = await drawFields(setup, new Random(seed, replicate, LANDSCAPE_STREAM), checkpoint);
  if (setup.mixing) mix(bands, setup.mixing);
  await transform(setup, bands, checkpoint);
  const warnings = [];
  if (!setup.hasDistribution && bands.some((band) => band.some((value) => value < 0))) {
    warnings.push(
      "With no distribution the values are standard normal, and some are negative. " +
        'For carrying capacity choose one such as "lognormal"; otherwise say "normal".',
    );
  }
  return { grid: setup.grid, bands, bandNames: setup.names, seed, warnings };
}

async function drawFields(setup: Setup, random: Random, checkpoint: Checkpoint) {
  const layers = setup.names.length;
  const fields: Float64Array[] = [];
  const pause = (share: number) => {
    const done = fields.length + share * Math.min(2, layers - fields.length);
    return checkpoint("drawing fields", Math.floor((100 * done) / layers), 100);
  };
  const drawPair = await createFieldSampler(setup, pause);
  const noise = () => normal(random);
  while (fields.length < layers) fields.push(...(await drawPair(noise, pause)));
  fields.length = layers;
  if (setup.standardize) for (const field of fields) standardize(field, setup.valid);
  return fields;
}

function standardize(field: Float64Array, valid: Uint8Array): void {
  let [count, sum, squares] = [0, 0, 0];
  for (let cell = 0; cell < field.length; cell++) {
    count += valid[cell];
    sum += valid[cell] * field[cell];
  }
  for (let cell = 0; cell < field.length; cell++) {
    field[cell] -= sum / count;
    squares += valid[cell] * field[cell] ** 2;
  }
  const sd = Math.sqrt(squares / (count - 1));
  for (let cell = 0; cell < field.length; cell++) field[cell] /= sd;
}

/** Gives each layer its distribution, and the template's no-data. */
async function transform(setup: Setup, bands: Float64Array[], checkpoint: Checkpoint) {
  const { valid, distributions, names } = setup;
  const total = bands.length * valid.length;
  for (const [layer, band] of bands.entries()) {
    const marginal = await createMarginal(distributions[layer]);
    for (let cell = 0; cell < band.length; cell++) {
      if (cell % CELLS_BETWEEN_PAUSES === 0) {
        await checkpoint("transforming", layer * band.length + cell, total);
      }
      const value = valid[cell] ? marginal(band[cell]) : NaN;
      if (valid[cell] && !Number.isFinite(value)) {
        throw new InputError(
          `distribution gave ${quote(value)} in layer "${names[layer]}". Check its parameters: ` +
            `every probability between 0 and 1 needs a finite quantile.`,
          { key: "distribution" },
        );
      }
      band[cell] = value;
    }
  }
  await checkpoint("transforming", total, total);
}
