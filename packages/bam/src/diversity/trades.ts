import type { Random } from "@vagile/random";
import { wordsPerSite, type PresenceMatrix } from "./matrix.js";

/** A way to randomise a matrix in place that keeps its row and column sums. */
export interface Shuffler {
  /** How many moves a number of iterations comes to; without a number, the default. */
  countMoves(random: Random, iterations?: number): number;
  move(random: Random, count: number): void;
}

const TRADES_PER_SITE = 5;

/**
 * Curveball and fastball, which are one move: two sites keep the species that they share, and
 * the others are dealt again so that each site keeps its count.
 */
export function createTrader(matrix: PresenceMatrix): Shuffler {
  const { bits, siteCount } = matrix;
  const words = wordsPerSite(matrix);
  const unshared = new Int32Array(matrix.species.length);

  function trade(random: Random, a: number, b: number): void {
    let count = 0;
    let ofA = 0;
    for (let word = 0; word < words; word++) {
      const held = bits[a + word];
      for (let rest = held ^ bits[b + word]; rest !== 0; rest &= rest - 1) {
        const bit = 31 - Math.clz32(rest & -rest);
        unshared[count++] = word * 32 + bit;
        ofA += (held >>> bit) & 1;
      }
    }
    const draws = Math.min(ofA, count - ofA);
    if (draws === 0) return;
    // The richer site takes them all, and the poorer draws its share back: the fewest draws.
    const poorer = draws === ofA ? a : b;
    const richer = a + b - poorer;
    for (let word = 0; word < words; word++) {
      const shared = bits[a + word] & bits[b + word];
      bits[richer + word] |= bits[poorer + word];
      bits[poorer + word] = shared;
    }
    for (let drawn = 0; drawn < draws; drawn++) {
      const pick = random.integer(count--);
      const species = unshared[pick];
      unshared[pick] = unshared[count];
      bits[poorer + (species >>> 5)] ^= 1 << species;
      bits[richer + (species >>> 5)] ^= 1 << species;
    }
  }

  return {
    countMoves: (_, iterations = TRADES_PER_SITE * siteCount) => (siteCount < 2 ? 0 : iterations),
    move(random, count) {
      for (let done = 0; done < count; done++) {
        const first = random.integer(siteCount);
        const other = random.integer(siteCount - 1);
        trade(random, first * words, (other < first ? other : other + 1) * words);
      }
    },
  };
}
