import { binomial, type Random } from "@vagile/random";
import { margins } from "./indices.js";
import { wordsPerSite, type PresenceMatrix } from "./matrix.js";
import type { Shuffler } from "./trades.js";

const MOVES_PER_ENTRY = 5;
const BATCH = 128;

/** The entries that hold the rarer of 0 and 1. */
function listRarer(matrix: PresenceMatrix) {
  const { bits, siteCount } = matrix;
  const speciesCount = matrix.species.length;
  const words = wordsPerSite(matrix);
  const presences = margins(matrix).rangeSize.reduce((sum, size) => sum + size, 0);
  const count = Math.min(presences, siteCount * speciesCount - presences);
  const rarer = count === presences ? 1 : 0;
  // Site and species lie side by side, since entries are read at random.
  const entries = new Int32Array(2 * count);
  for (let site = 0, at = 0; site < siteCount; site++) {
    for (let species = 0; species < speciesCount; species++) {
      if (((bits[site * words + (species >>> 5)] >>> species) & 1) !== rarer) continue;
      entries[at++] = site;
      entries[at++] = species;
    }
  }
  return { rarer, count, entries };
}

/**
 * Independent swap: an attempt picks two sites and two species, and flips a checkerboard.
 * Most attempts miss, so a move here picks two entries of the rarer value as the diagonal. Every
 * checkerboard is still equally likely, and a binomial number of moves has the attempts' distribution.
 */
export function createSwapper(matrix: PresenceMatrix): Shuffler {
  const { bits, siteCount } = matrix;
  const speciesCount = matrix.species.length;
  const words = wordsPerSite(matrix);
  const { rarer, count, entries } = listRarer(matrix);
  const isRarer = (site: number, species: number) =>
    ((bits[site * words + (species >>> 5)] >>> species) & 1) === rarer;
  const exchange = (site: number, one: number, other: number) => {
    bits[site * words + (one >>> 5)] ^= 1 << one;
    bits[site * words + (other >>> 5)] ^= 1 << other;
  };

  const picks = new Int32Array(2 * BATCH);
  const sites = new Int32Array(2 * BATCH);

  function swapBatch(random: Random, moves: number): void {
    for (let at = 0; at < 2 * moves; at += 2) {
      picks[at] = 2 * random.integer(count);
      const other = 2 * random.integer(count - 1);
      picks[at + 1] = other < picks[at] ? other : other + 2;
    }
    // An entry never changes site. Reading these together lets their cache misses overlap.
    for (let at = 0; at < 2 * moves; at++) sites[at] = entries[picks[at]];
    for (let at = 0; at < 2 * moves; at += 2) {
      const one = entries[picks[at] + 1];
      const two = entries[picks[at + 1] + 1];
      if (isRarer(sites[at], two) || isRarer(sites[at + 1], one)) continue;
      exchange(sites[at], one, two);
      exchange(sites[at + 1], one, two);
      entries[picks[at] + 1] = two;
      entries[picks[at + 1] + 1] = one;
    }
  }

  return {
    countMoves(random, iterations) {
      if (count < 2 || siteCount < 2 || speciesCount < 2) return 0;
      // The extra half move keeps a lone checkerboard from always flipping an even number of times.
      if (iterations === undefined) return MOVES_PER_ENTRY * count + random.integer(2);
      const rectangles = (siteCount * (siteCount - 1) * speciesCount * (speciesCount - 1)) / 4;
      return binomial(random, iterations, (count * (count - 1)) / 2 / rectangles);
    },
    move(random, moves) {
      for (let left = moves; left > 0; left -= BATCH) swapBatch(random, Math.min(left, BATCH));
    },
  };
}
