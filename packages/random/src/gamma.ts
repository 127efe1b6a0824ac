import { logShortfall } from "./log-mass.js";
import { standardNormal } from "./normal.js";
import type { Random } from "./random.js";
import { refuse } from "./refuse.js";

/** A gamma number with mean `shape × scale`. At tiny shapes most draws underflow to 0. */
export function gamma(random: Random, shape: number, scale = 1): number {
  if (!(Number.isFinite(shape) && shape > 0)) {
    refuse("A gamma shape", "a finite number above 0", shape);
  }
  if (!(Number.isFinite(scale) && scale > 0)) {
    refuse("A gamma scale", "a finite number above 0", scale);
  }
  if (shape >= 1) return scale * byCubedNormal(random, shape);
  // In logarithms, a large scale can lift a draw that would underflow on its own.
  const shrink = Math.exp(Math.log(scale) + Math.log(random.uniform()) / shape);
  return shrink * byCubedNormal(random, shape + 1);
}

/** Marsaglia and Tsang's method, for a shape of 1 or more. */
function byCubedNormal(random: Random, shape: number): number {
  const centre = shape - 1 / 3;
  const spread = 1 / (3 * Math.sqrt(centre));
  while (true) {
    const deviate = standardNormal(random);
    const step = spread * deviate;
    if (step <= -1) continue;
    const square = deviate * deviate;
    const height = random.uniform();
    if (
      height < 1 - 0.0331 * square * square ||
      // The cube less 1, multiplied out so that it keeps its digits at huge shapes.
      Math.log(height) < square / 2 - centre * logShortfall(step * (3 + step * (3 + step)))
    ) {
      const root = 1 + step;
      return centre * root * root * root;
    }
  }
}
