import { readFileSync } from "node:fs";
import { createRegistry, resolvePlugin } from "@vagile/core";
import { register } from "@vagile/growth";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const registry = createRegistry();
register(registry);
const growth = (choice) => resolvePlugin("growth", choice, registry);
const reference = JSON.parse(
  readFileSync(new URL("fixtures/growth.json", import.meta.url), "utf8"),
);

function expectClose(actual, expected) {
  if (expected === "Infinity") expect(actual).toBe(Infinity);
  else expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-12 * expected);
}

const count = fc.integer({ min: 1, max: 1e6 });
const rate = fc.double({ min: -5, max: 5, noNaN: true });

describe("against rangr", () => {
  it.each(["gompertz", "ricker"])("%s", (name) => {
    expect(reference[name].length).toBeGreaterThan(100);
    for (const [n, r, K, allee, , expected] of reference[name]) {
      expectClose(growth({ name, allee: allee ?? undefined })(n, r, K), expected);
    }
  });

  it("exponential, whatever the capacity", () => {
    for (const [n, r, expected] of reference.exponential) {
      expectClose(growth("exponential")(n, r, 0), expected);
    }
  });
});

it.each(["gompertz", "ricker", "beverton-holt", "logistic"])(
  "%s rests at 0 and K, dies where K is 0, and is never negative",
  (name) => {
    const grow = growth(name);
    fc.assert(
      fc.property(count, rate, count, (n, r, K) => {
        expect([grow(0, r, K), grow(n, r, 0), grow(0, r, 0), grow(K, r, K)]).toEqual([0, 0, 0, K]);
        expect(grow(n, r, K)).toBeGreaterThanOrEqual(0);
      }),
    );
  },
);

it("beverton-holt follows the continuous logistic curve", () => {
  let n = 5;
  for (let step = 0; step < 10; step++) n = growth("beverton-holt")(n, 0.4, 100);
  expectClose(n, 100 / (1 + 19 * Math.exp(-4)));
});

it("beverton-holt never grows when r is negative", () => {
  const grow = growth("beverton-holt");
  fc.assert(fc.property(count, rate, count, (n, r, K) => grow(n, -Math.abs(r), K) <= n + 1e-9));
});

it("logistic is the logistic map, cut off at 0", () => {
  expect([20, 400].map((n) => growth("logistic")(n, 0.5, 100))).toEqual([28, 0]);
});

it("refuses an Allee effect where there is none", () => {
  expect(() => growth({ name: "logistic", allee: 3 })).toThrow(/unknown key "allee"/);
});

it("settlement rules weigh capacity and residents", () => {
  const weight = (name) => resolvePlugin("settlement", name, registry)(12, 3);
  expect(["K2N", "K", "none"].map(weight)).toEqual([3, 12, 1]);
});
