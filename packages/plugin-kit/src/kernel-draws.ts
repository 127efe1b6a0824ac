import type { Kernel } from "@vagile/core";
import { Random } from "@vagile/random";
import { askNumbers, isAmount, type Contract } from "./contract.js";
import { rounded, type Curve } from "./kernel-curves.js";

const DRAWS = 20_000;
/** By the Dvoretzky-Kiefer-Wolfowitz bound, under one sound sampler in a million strays further. */
const WIDEST_GAP = 0.02;
/** The ends of what `random()` gives. */
const EXTREMES = [2 ** -55, 1 - 2 ** -53];

type Sample = NonNullable<Kernel["sample"]>;

/** Checks many draws, and gives them in rising order. */
export function checkSample(contract: Contract, sample: Sample): Float64Array {
  const starts = new Random(1);
  const firsts = [...EXTREMES, ...Array.from({ length: DRAWS }, () => starts.uniform())];
  const questions = firsts.map((first, stream) => ({
    call: `sample(random), with random() starting at ${first},`,
    ask: () => sample(startingAt(first, new Random(2, stream))),
  }));
  const draws = askNumbers(contract, questions, "a distance is finite and at least 0", isAmount);
  return Float64Array.from(draws.slice(EXTREMES.length)).sort();
}

function startingAt(first: number, rest: Random): () => number {
  let calls = 0;
  return () => (calls++ === 0 ? first : rest.uniform());
}

/** Compares ascending draws with the cdf that the kernel's `member` gives. */
export function checkDrawsFollow(
  contract: Contract,
  draws: Float64Array,
  cdf: Curve,
  member: string,
): void {
  let worst = { gap: 0, distance: 0, drawn: 0 };
  const compare = (distance: number, count: number) => {
    const drawn = count / draws.length;
    const gap = Math.abs(drawn - cdf(distance));
    if (gap > worst.gap) worst = { gap, distance, drawn };
  };
  draws.forEach((distance, at) => {
    // Both sides of each step, since many moves may have exactly one length.
    if (distance > 0 && distance !== draws[at - 1]) compare(distance * (1 - 1e-12), at);
    if (distance !== draws[at + 1]) compare(distance, at + 1);
  });
  if (worst.gap <= WIDEST_GAP) return;
  throw contract.broken(
    `its sample and ${member} describe the same moves`,
    `${rounded(worst.drawn)} of the draws are within ${rounded(worst.distance)}, ` +
      `but the ${member} puts ${rounded(cdf(worst.distance))} there`,
  );
}
