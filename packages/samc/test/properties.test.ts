import * as samc from "@vagile/samc";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((n) => n / 100);

const cell = fc.record({
  wall: fc.nat(5).map((n) => n === 5),
  resistance: between(0.5, 50),
  absorption: between(0.05, 0.5),
  fidelity: between(0, 0.5),
  init: between(0, 3),
});
const landscapes = fc
  .record({
    width: fc.integer({ min: 1, max: 5 }),
    height: fc.integer({ min: 1, max: 4 }),
    cells: fc.array(cell, { minLength: 20, maxLength: 20 }),
    directions: fc.constantFrom(4, 8),
    transition: fc.constantFrom("inverse-mean", "mean", "destination", (a, b) =>
      b > a / 2 ? b : 0,
    ),
    kappa: fc.option(between(0, 4), { nil: undefined, freq: 2 }),
  })
  .map(({ width, height, cells, ...model }) => {
    const layer = (key) =>
      Array.from({ length: height }, (_, row) =>
        cells
          .slice(row * width, (row + 1) * width)
          .map((each, col) => (each.wall && row + col > 0 ? null : each[key])),
      );
    const [resistance, absorption, fidelity] = ["resistance", "absorption", "fidelity"].map(layer);
    return { options: { resistance, absorption, fidelity, ...model }, init: layer("init") };
  });

const forAllChains = (holds) =>
  fc.assert(
    fc.asyncProperty(landscapes, fc.nat(), async ({ options, init }, pick) => {
      const chain = await samc.createChain(options);
      await holds({ chain, options, init, dest: pick % chain.size });
    }),
    { numRuns: 40 },
  );

function expectClose(found, wanted) {
  expect([...found]).toEqual([...wanted].map((x) => (Number.isNaN(x) ? x : expect.closeTo(x, 9))));
}

describe("on any landscape", () => {
  it("every walker is alive or absorbed", () =>
    forAllChains(async ({ chain, init }) => {
      const walkers = sum(init.flat());
      const options = { init, time: [1, 4, 9] };
      const [alive, dead] = [
        await samc.distribution(chain, options),
        await samc.mortality(chain, options),
      ];
      expectClose(
        alive.map((each, k) => sum(each) + sum(dead[k])),
        [walkers, walkers, walkers],
      );
      expect(sum(await samc.mortality(chain, { init }))).toBeCloseTo(walkers, 10);
    }));

  it("survival is the sum of visits", () =>
    forAllChains(async ({ chain }) => {
      expectClose(await samc.survival(chain), (await samc.visitation(chain)).map(sum));
    }));

  it.each(["visitation", "mortality", "dispersal"])(
    "%s agrees by row, column, pair and in the limit",
    (name) =>
      forAllChains(async ({ chain, dest }) => {
        const rows = await samc[name](chain);
        const column = rows.map((row) => row[dest]);
        const states = rows.map((_, state) => state);
        const repeated = states.map(() => dest);
        expectClose(await samc[name](chain, { dest }), column);
        expectClose(await samc[name](chain, { dest, time: 700 }), column);
        expectClose(await samc[name](chain, { origin: states, dest: repeated }), column);
        expectClose(await samc[name](chain, { origin: repeated, dest: states }), rows[dest]);
      }),
  );

  it("conditional passage is the mean time of first arrival", () =>
    forAllChains(async ({ chain, dest }) => {
      const time = Array.from({ length: 700 }, (_, k) => k + 1);
      const within = await samc.dispersal(chain, { dest, time });
      const wanted = within[699].map((ever, state) =>
        state === dest ? 0 : 1 + sum(within.map((arrived) => 1 - arrived[state] / ever)),
      );
      expectClose(await samc.condPassage(chain, { dest }), wanted);
    }));

  it("a correlated walk with kappa 0 is the plain walk", () =>
    forAllChains(async ({ options, init }) => {
      const dispersal = async (kappa) =>
        samc.dispersal(await samc.createChain({ ...options, kappa }), { init });
      expectClose(await dispersal(0), await dispersal(undefined));
    }));
});

describe("extreme chains", () => {
  const flat = (height, width, value = 1) =>
    Array.from({ length: height }, () => Array(width).fill(value));

  it("keeps the digits of passage times when absorption is tiny", async () => {
    const chain = await samc.createChain({ resistance: flat(1, 9), absorption: 1e-15 });
    // From k cells off one end of a reflecting line of 9, the other end is 64 − k² steps away.
    const wanted = Array.from({ length: 9 }, (_, k) => 64 - k * k);
    expectClose(await samc.condPassage(chain, { dest: 8 }), wanted);
  });

  it("keeps the digits of a tiny chance of return", async () => {
    const absorption = 1 - 2 ** -40;
    const chain = await samc.createChain({ resistance: flat(1, 2), absorption });
    expect((await samc.dispersal(chain, { origin: 0 }))[0] / 2 ** -80).toBeCloseTo(1, 12);
  });

  it.each([{ kappa: 800 }, { ssc: -3000 }, { ssc: 3000 }])(
    "conserves walkers with %j",
    async (model) => {
      const chain = await samc.createChain({ resistance: flat(4, 5), absorption: 0.1, ...model });
      expectClose(await samc.survival(chain), Array(20).fill(10));
    },
  );

  it.each([1, 2, 3])("conserves walkers on a globe %i cells wide", async (width) => {
    const grid = {
      width,
      height: 2,
      left: -180,
      top: 60,
      cellWidth: 360 / width,
      cellHeight: 60,
      crs: { lonLat: true },
    };
    const resistance = { grid, bands: [new Float64Array(2 * width).fill(1)] };
    const chain = await samc.createChain({ resistance, absorption: 0.1, kappa: 1 });
    expectClose(await samc.survival(chain), Array(2 * width).fill(10));
  });
});
