import type { Random } from "./random.js";
import { refuse } from "./refuse.js";

/** A normal number. An `sd` of 0 gives the mean. */
export function normal(random: Random, mean = 0, sd = 1): number {
  if (!Number.isFinite(mean)) refuse("A normal mean", "a finite number", mean);
  if (!(Number.isFinite(sd) && sd >= 0)) refuse("A normal sd", "a finite number, 0 or more", sd);
  return mean + sd * standardNormal(random);
}

/** The ratio of uniforms, between Leva's two ellipses that spare nearly every logarithm. */
export function standardNormal(random: Random): number {
  while (true) {
    const u = random.uniform();
    const v = 1.7156 * (random.uniform() - 0.5);
    const x = u - 0.449871;
    const y = Math.abs(v) + 0.386595;
    const ellipse = x * x + y * (0.196 * y - 0.25472 * x);
    if (ellipse < 0.27597 || (ellipse <= 0.27846 && v * v <= -4 * u * u * Math.log(u))) {
      return v / u;
    }
  }
}
