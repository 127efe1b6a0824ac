import { InputError } from "@vagile/core";
import { binomial, checkSeed, gamma, multinomial, normal, poisson, Random } from "@vagile/random";
import { expect, it } from "vitest";

const random = new Random(1);

it.each([
  [/^seed must be a whole number .* got -1\./, () => new Random(-1)],
  [/^seed .* got nothing/, () => new Random()],
  [/^seed .* got 9007199254740992/, () => new Random(2 ** 53)],
  [/key .* got 1\.5/, () => new Random(1, 0, 1.5)],
  [/integers .* got 0/, () => random.integer(0)],
  [/integers .* got 2\.5/, () => random.integer(2.5)],
  [/Poisson mean .* got -0\.1/, () => poisson(random, -0.1)],
  [/Poisson mean .* got NaN/, () => poisson(random, NaN)],
  [/Poisson mean .* got Infinity/, () => poisson(random, Infinity)],
  [/Poisson mean .* got "3"/, () => poisson(random, "3")],
  [/trials .* got 2\.5/, () => binomial(random, 2.5, 0.5)],
  [/probability .* got 1\.1/, () => binomial(random, 2, 1.1)],
  [/probability .* got NaN/, () => binomial(random, 2, NaN)],
  [/trials .* got -1/, () => multinomial(random, -1, [1])],
  [/weight at index 1 .* got -2/, () => multinomial(random, 1, [3, -2])],
  [/sum of the weights .* got 0/, () => multinomial(random, 1, [0, 0])],
  [/sum of the weights .* got Infinity/, () => multinomial(random, 1, [1e308, 1e308])],
  [/length of counts .* 2, got 3/, () => multinomial(random, 1, [1, 1], new Float64Array(3))],
  [/normal mean .* got NaN/, () => normal(random, NaN)],
  [/normal sd .* got -1/, () => normal(random, 0, -1)],
  [/gamma shape .* got 0/, () => gamma(random, 0)],
  [/gamma scale .* got -2/, () => gamma(random, 1, -2)],
])("refuses with %s", (message, call) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

it("names the option that holds a bad seed", () => {
  expect(() => checkSeed("7", "sampling.seed")).toThrow(
    expect.objectContaining({ key: "sampling.seed", message: expect.stringContaining('got "7"') }),
  );
  expect(() => checkSeed(Number.MAX_SAFE_INTEGER)).not.toThrow();
});

it("leaves a stream as it was after a refused reset", () => {
  const stream = new Random(5);
  expect(() => stream.reset(6, -1)).toThrow(InputError);
  expect(stream.uniform()).toBe(new Random(5).uniform());
});
