import { InputError, isInputError } from "@vagile/core";
import { findProblems, nearest, quote, validate } from "@vagile/core/internal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { refusal } from "./refusal.js";

const series = z.strictObject({ map: z.string(), times: z.array(z.int()).min(2) });
const schema = z.strictObject({
  time: z.int().min(1),
  rate: z.number().positive().max(5).default(1),
  mode: z.enum(["fast", "exact"]).optional(),
  capacity: z.union([z.string(), z.number().min(0), series]).optional(),
  noise: z.strictObject({ spread: z.number() }).optional(),
  odd: z
    .int()
    .refine((n) => n % 2 === 1, "must be odd.")
    .optional(),
});
const messages = (schema, value) => findProblems(schema, value).map(({ message }) => message);

describe("validate", () => {
  it("fills in defaults", () => {
    expect(validate(schema, { time: 3 })).toEqual({ time: 3, rate: 1 });
  });

  it.each([
    [{ time: undefined }, "time is missing: it must be a number."],
    [{ time: 1.5 }, "time must be a whole number, got 1.5."],
    [{ time: "3" }, 'time must be a number, got "3". Remove the quotes.'],
    [{ time: 0 }, "time must be at least 1, got 0."],
    [{ rate: 0 }, "rate must be above 0, got 0."],
    [{ rate: 6 }, "rate must be at most 5, got 6."],
    [{ rate: Infinity }, "rate must be a finite number, got Infinity."],
    [{ mode: "slow" }, 'mode must be "fast" or "exact", got "slow".'],
    [{ odd: 2 }, "odd must be odd."],
    [{ noise: {} }, "noise.spread is missing: it must be a number."],
    [
      { noise: { spread: 1, sprd: 1 } },
      'unknown key "noise.sprd". Did you mean "spread"? Choose from: spread.',
    ],
    [{ colour: 1 }, 'unknown key "colour". Choose from: time, rate, mode, capacity, noise, odd.'],
    [
      { capacity: true },
      "capacity must be text, or a number, or a set of keys and values, got true.",
    ],
    [{ capacity: -1 }, "capacity must be at least 0, got -1."],
    [{ capacity: { map: "k" } }, "capacity.times is missing: it must be a list."],
    [
      { capacity: { map: "k", times: [1] } },
      "capacity.times must be a list of at least 2, got [1].",
    ],
    [
      { capacity: { map: "k", times: [1, 2.5] } },
      "capacity.times.1 must be a whole number, got 2.5.",
    ],
  ])("explains %j", (changes, message) => {
    expect(messages(schema, { time: 1, ...changes })).toEqual([message]);
  });

  it("offers the keys of the alternative that fits best", () => {
    const either = z.union([
      series,
      z.strictObject({ a: z.number(), b: z.number(), c: z.number() }),
    ]);
    expect(messages(either, { map: "k", time: [1, 2] })).toContain(
      'unknown key "time". Did you mean "times"? Choose from: map, times.',
    );
  });

  it("lists the choices of a key that picks an alternative", () => {
    const design = z.discriminatedUnion("type", [
      z.strictObject({ type: z.literal("random") }),
      z.strictObject({ type: z.literal("sites") }),
    ]);
    expect(messages(design, { type: "site" })).toEqual([
      'type must be "random" or "sites", got "site". Did you mean "sites"?',
    ]);
    expect(messages(design, {})).toEqual(['type is missing: it must be "random" or "sites".']);
  });

  it("lists every problem under its label, and points at the first", () => {
    const where = { label: "run.yaml", key: "model" };
    expect(refusal(() => validate(schema, { time: 0, rate: 0 }, where))).toMatchObject({
      key: "model.time",
      message: "run.yaml: time must be at least 1, got 0.\nrun.yaml: rate must be above 0, got 0.",
    });
  });

  it("refuses anything unfit with an InputError in plain words", () => {
    const anything = fc.anything({ withBigInt: true, withTypedArray: true, withMap: true });
    fc.assert(
      fc.property(anything, (capacity) => {
        const { message } = refusal(() => validate(schema, { capacity }));
        expect(message).not.toMatch(/Invalid input|must be undefined/);
      }),
    );
  });
});

it.each([
  ["capcity", "capacity"],
  ["CAPACITY_SD", "capacitySd"],
  ["R", "r"],
  ["x", undefined],
  ["elevation", undefined],
])("takes %s for %s", (word, meant) => {
  expect(nearest(word, ["capacity", "capacitySd", "r"])).toBe(meant);
});

it("quotes any value briefly", () => {
  const loop = {};
  loop.self = loop;
  const values = ["1", 1, null, () => 1, new Float32Array(9), loop, Symbol("s")];
  expect(values.map(quote).join("; ")).toBe(
    '"1"; 1; nothing; a function; a Float32Array; an object; Symbol(s)',
  );
  expect(quote("x".repeat(500))).toHaveLength(80);
});

it("knows an InputError from another copy of the core", () => {
  expect(isInputError(new InputError("own"))).toBe(true);
  expect(isInputError(Object.assign(new Error("copy"), { name: "InputError" }))).toBe(true);
  expect(isInputError(new Error("other"))).toBe(false);
});
