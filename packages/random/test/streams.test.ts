import * as library from "@vagile/random";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { evenly, expectMasses } from "./goodness-of-fit.js";

const { binomial, drawSeed, gamma, multinomial, normal, poisson, Random } = library;
const take = (random, length = 4) => Array.from({ length }, () => random.uint32());
const tuples = fc.array(fc.oneof(fc.nat(2), fc.maxSafeNat()), { minLength: 1, maxLength: 7 });

describe("a stream", () => {
  it("fills both ends of a uniform's 53 bits evenly", () => {
    const random = new Random(1);
    expectMasses(() => Math.floor(random.uniform() * 1024), evenly(1024));
    expectMasses(() => Math.floor(random.uniform() * 2 ** 53) % 1024, evenly(1024));
    expectMasses(() => Math.floor(random.uniform() * 2 ** 32) % 1024, evenly(1024));
  });

  it("has independent successive draws", () => {
    const random = new Random(2);
    const [top, bottom] = [() => random.uint32() >>> 29, () => random.uint32() & 7];
    expectMasses(() => top() * 64 + top() * 8 + top(), evenly(512));
    expectMasses(() => bottom() * 64 + bottom() * 8 + bottom(), evenly(512));
  });

  it("gives neither 0 nor 1 from the extreme words", () => {
    const stuckAt = (word) => Object.assign(new Random(0), { step: () => word });
    expect(stuckAt(0).uniform()).toBeGreaterThan(0);
    expect(stuckAt(-1).uniform()).toBe(1 - 2 ** -53);
    expect(stuckAt(-1).uint32()).toBe(2 ** 32 - 1);
    expect(poisson(stuckAt(0), 127.9)).toBeLessThan(127);
    expect(poisson(stuckAt(-1), 127.9)).toBeLessThan(256);
  });

  it.each([2, 7, 1000])("draws integers below %d evenly", (n) => {
    const random = new Random(3, n);
    expectMasses(() => random.integer(n), evenly(n));
  });

  it.each([3 * 2 ** 30, 3 * 2 ** 51])("has no rounding bias below %d", (n) => {
    const random = new Random(4, n);
    expectMasses(() => Math.floor(random.integer(n) / (n / 3)), evenly(3));
    expectMasses(() => random.integer(n) % 3, evenly(3));
  });

  it("keeps integers in range", () => {
    fc.assert(
      fc.property(fc.nat(), fc.oneof(fc.nat(3), fc.maxSafeNat()), (seed, size) => {
        const n = Math.max(1, size);
        const drawn = new Random(seed).integer(n);
        return Number.isInteger(drawn) && drawn >= 0 && drawn < n;
      }),
    );
  });
});

describe("keys", () => {
  it("make a reset stream equal a new one", () => {
    fc.assert(
      fc.property(tuples, tuples, (before, after) => {
        const random = new Random(...before);
        normal(random);
        random.reset(...after);
        expect(take(random)).toEqual(take(new Random(...after)));
      }),
    );
  });

  it("count in every bit, position and length", () => {
    const all = [[0], [0, 0], [0, 0, 0], [0, 0, 0, 0]];
    for (let bit = 0; bit < 53; bit++) {
      all.push([2 ** bit], [2 ** bit, 0], [0, 2 ** bit], [0, 2 ** bit, 0], [0, 0, 2 ** bit]);
    }
    expect(new Set(all.map((tuple) => take(new Random(...tuple)).join())).size).toBe(all.length);
  });

  it.each([
    ["seeds", (i) => [2 * i], (i) => [2 * i + 1]],
    ["first keys", (i) => [1, 2 * i, 0, 0], (i) => [1, 2 * i + 1, 0, 0]],
    ["last keys", (i) => [1, 0, 0, 2 * i], (i) => [1, 0, 0, 2 * i + 1]],
    ["high bits", (i) => [1, i], (i) => [1, i + 2 ** 52]],
    ["lengths", (i) => [i], (i) => [i, 0]],
    ["orders", (i) => [1, i + 1, 0], (i) => [1, 0, i + 1]],
  ])("give independent first draws for neighbouring %s", (_, one, other) => {
    const random = new Random(0);
    const first = (tuple) => (random.reset(...tuple), random.uint32());
    for (const shift of [0, 28]) {
      let index = 0;
      const part = (tuple) => (first(tuple) >>> shift) & 15;
      expectMasses(() => part(one(index)) * 16 + part(other(index++)), evenly(256), 100_000);
    }
  });
});

it("draws fresh seeds below 2^31", () => {
  const seeds = Array.from({ length: 100 }, drawSeed);
  expect(seeds.every((seed) => Number.isInteger(seed) && seed >= 0 && seed < 2 ** 31)).toBe(true);
  expect(new Set(seeds).size).toBeGreaterThan(90);
});

// A change here changes every user's results for a given seed.
it("keeps its streams", () => {
  const random = new Random(2024, 1, 2 ** 40);
  expect({
    words: take(random, 2),
    uniform: random.uniform(),
    integer: random.integer(1000),
    poisson: [0.2, 7.3, 99.9, 500, 1e15].map((mean) => poisson(random, mean)),
    binomial: [10, 100, 1e15].map((trials) => binomial(random, trials, 0.3)),
    multinomial: [...multinomial(random, 100, [3, 1, 2])],
    normal: normal(random),
    gamma: [0.5, 5].map((shape) => gamma(random, shape).toPrecision(12)),
  }).toMatchInlineSnapshot(`
    {
      "binomial": [
        3,
        27,
        299999998438614,
      ],
      "gamma": [
        "0.268548704319",
        "8.41327556130",
      ],
      "integer": 66,
      "multinomial": [
        50,
        18,
        32,
      ],
      "normal": -1.9481407287878845,
      "poisson": [
        0,
        6,
        106,
        497,
        999999955549105,
      ],
      "uniform": 0.2618073660747827,
      "words": [
        2751080799,
        3000715978,
      ],
    }
  `);
});

it("keeps its exports", () => {
  expect(Object.keys(library).sort().join(" ")).toBe(
    "Random binomial checkSeed drawSeed gamma multinomial normal poisson",
  );
});
