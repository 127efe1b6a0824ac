// Moves individuals one by one into the nearest rings, inside a padded tile of the map.
// src/dispersal/near-moves.ts lays out the memory; every parameter that ends in At is an address.

const SLICE_BITS = 12;
const UNDECIDED = 255;
const STEP: u64 = 0x9e3779b97f4a7c15;

/** SplitMix64's output function, with a key so that two rows' streams cannot overlap. */
function mix(state: u64, key: u64): u64 {
  let bits = (state ^ (state >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27) ^ key) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

/** At least 0 and below 1, with so few bits that a product with it stays below the factor. */
function fraction(bits: u64): f64 {
  return <f64>(<i64>(bits >> 14)) * (1.0 / 1125899906842624.0);
}

function increase(at: usize, by: i32): void {
  store<i32>(at, load<i32>(at) + by);
}

let state: u64 = 0;
let key: u64 = 0;
let nearRings = 0;
let slicesAt: usize = 0;
let upToAt: usize = 0;
let ringStartsAt: usize = 0;
let offsetsAt: usize = 0;
let moversAt: usize = 0;
let cumulativeAt: usize = 0;

export function locateTables(
  rings: i32,
  slices: usize,
  upTo: usize,
  ringStarts: usize,
  offsets: usize,
  movers: usize,
  cumulative: usize,
): void {
  nearRings = rings;
  slicesAt = slices;
  upToAt = upTo;
  ringStartsAt = ringStarts;
  offsetsAt = offsets;
  moversAt = movers;
  cumulativeAt = cumulative;
}

export function seed(a: u32, b: u32, c: u32, d: u32): void {
  state = ((<u64>a) << 32) | b;
  key = ((<u64>c) << 32) | d;
}

/** Counts movers by ring, with ring nearRings + 1 for all farther ones; gives a bit per ring used. */
function drawRings(individuals: i32): u64 {
  const slices = slicesAt;
  const movers = moversAt;
  const streamKey = key;
  let position = state;
  let used: u64 = 0;
  for (; individuals > 0; individuals--) {
    const bits = inline.always(mix((position += STEP), streamKey));
    let ring: i32 = load<u8>(slices + <usize>(bits >> (64 - SLICE_BITS)));
    if (ring == UNDECIDED) {
      const draw = inline.always(fraction(bits));
      for (ring = 0; ring <= nearRings && load<f64>(upToAt + (ring << 3)) <= draw;) ring++;
    }
    inline.always(increase(movers + (ring << 2), 1));
    used |= (<u64>1) << ring;
  }
  state = position;
  return used;
}

/** Settles one ring's movers, and gives the number lost. A site is a weight and a loss. */
function settle(ring: i32, movers: i32, siteAt: usize, arrivalAt: usize): i32 {
  const start = load<i32>(ringStartsAt + (ring << 2));
  const size = load<i32>(ringStartsAt + (ring << 2), 4) - start;
  const offsets = offsetsAt + (start << 2);
  const cumulative = cumulativeAt;
  const streamKey = key;
  let position = state;

  let sums = f64x2.splat(0);
  for (let at = 0; at < size; at++) {
    sums = f64x2.add(sums, v128.load(siteAt + (load<i32>(offsets + (at << 2)) << 4)));
    store<f64>(cumulative + (at << 3), f64x2.extract_lane(sums, 0));
  }
  const weight = f64x2.extract_lane(sums, 0);
  const loss = f64x2.extract_lane(sums, 1);

  let lost = 0;
  if (loss > 0) {
    for (let mover = 0; mover < movers; mover++) {
      lost += <i32>(inline.always(fraction(mix((position += STEP), streamKey))) * size < loss);
    }
    movers -= lost;
  }
  if (weight == 0) {
    inline.always(increase(arrivalAt, movers));
    movers = 0;
  }
  for (; movers > 0; movers--) {
    const draw =
      inline.always(fraction(inline.always(mix((position += STEP), streamKey)))) * weight;
    // A binary search without branches, which random draws would mispredict.
    let first = 0;
    for (let span = size; span > 1;) {
      const half = span >> 1;
      first += half & -(<i32>(load<f64>(cumulative + ((first + half - 1) << 3)) <= draw));
      span -= half;
    }
    inline.always(increase(arrivalAt + (load<i32>(offsets + (first << 2)) << 2), 1));
  }
  state = position;
  return lost;
}

/**
 * Disperses a row of cells and gives the number lost. Each cell's count is replaced by the number
 * who go past the near rings.
 */
export function disperseRow(countAt: usize, cells: i32, siteAt: usize, arrivalAt: usize): f64 {
  let lost: f64 = 0;
  for (; cells > 0; cells--, countAt += 4, siteAt += 16, arrivalAt += 4) {
    let used = drawRings(load<i32>(countAt));
    store<i32>(countAt, 0);
    for (; used != 0; used &= used - 1) {
      const ring = <i32>ctz(used);
      const movers = load<i32>(moversAt + (ring << 2));
      store<i32>(moversAt + (ring << 2), 0);
      if (ring == 0) increase(arrivalAt, movers);
      else if (ring > nearRings) store<i32>(countAt, movers);
      else lost += settle(ring, movers, siteAt, arrivalAt);
    }
  }
  return lost;
}
