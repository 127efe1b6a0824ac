import { createRegistry, InputError, resolvePlugin } from "@vagile/core";
import {
  growthFormula,
  kernelFormula,
  register,
  settlementFormula,
  transitionFormula,
} from "@vagile/formula";
import fc from "fast-check";
import { evaluate } from "mathjs/number";
import { describe, expect, it } from "vitest";

const registry = createRegistry();
register(registry);

describe("evaluation", () => {
  it.each([
    "-a^2 + 2^3^2 - +b",
    "2 a b",
    "1.5e2 * .5 + 2. * pi - e",
    "a < b ? a : b",
    "1 < a <= 3",
    "1 < b <= 3",
    "a > 1 and not (b == 4) or a != 3",
    "(a >= 3) * b + true",
    "exp(a) + expm1(b) + log(a) + log(a, b) + log1p(a) + log2(a) + log10(b) + sqrt(b)",
    "min(a, b, 2) + max(a, b) + abs(-a) + pow(a, b) + mod(-a, b) + b mod a + sign(-a)",
    "floor(a / 2) + ceil(b / 3) + round(-a / 2)",
    "sin(a) + cos(a) + tan(a) + atan(a) + sinh(a) + cosh(b) + tanh(a)",
  ])("%s agrees with mathjs", (text) => {
    expect(transitionFormula(text)(3, 4)).toBeCloseTo(Number(evaluate(text, { a: 3, b: 4 })), 10);
  });

  it("agrees with mathjs on any arithmetic", () => {
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("a", "b", "2", "0.5", "-a"),
        fc
          .tuple(tie("expression"), fc.constantFrom(..."+-*/"), tie("expression"))
          .map((parts) => parts.join(" ")),
        tie("expression").map((inner) => `(${inner})`),
      ),
    }));
    fc.assert(
      fc.property(expression, fc.integer(), fc.integer(), (text, a, b) => {
        expect(transitionFormula(text)(a, b)).toBe(evaluate(text, { a, b }));
      }),
    );
  });

  it("passes each kind its variables in order", () => {
    expect(growthFormula("100 n + 10 r + K")(1, 2, 3)).toBe(123);
    expect(settlementFormula("10 K + n")(1, 2)).toBe(12);
    expect(kernelFormula("d / σ", { σ: 4 }).density(2)).toBe(0.5);
  });

  it("reads a formula that spans lines", () => {
    expect(transitionFormula("a\n  - b\n")(5, 2)).toBe(3);
  });

  it("gives no growth where dividing by a capacity of 0 leaves no value", () => {
    const ricker = growthFormula("n * exp(r * (1 - n / K))");
    expect([ricker(0, 1, 0), ricker(5, -1, 0), ricker(5, 0, 0)]).toEqual([0, 0, 0]);
    expect(growthFormula("2 n")(5, 1, 0)).toBe(10);
  });

  it("is offered by a registry", () => {
    const resolve = (kind, choice) => resolvePlugin(kind, choice, registry);
    expect(resolve("growth", { formula: "n + c", c: 2 })(1, 0, 1)).toBe(3);
    expect(resolve("kernel", { formula: "1 / d" }).density(4)).toBe(0.25);
    expect(resolve("transition", { formula: "a - b" })(3, 1)).toBe(2);
    expect(resolve("settlement", { name: "formula", formula: "K - n" })(3, 1)).toBe(2);
    expect(() => resolve("growth", { formula: "n + c", c: "2" })).toThrow(/c must be a number/);
  });
});

describe("mistakes", () => {
  it("points at the character", () => {
    expect(() => growthFormula("n * exp(r * (1 - n / k))")).toThrow(
      /^at character 22, "k" is unknown\. Did you mean "K"\?.*\n {2}n \* exp.*\n {23}\^$/,
    );
  });

  it.each([
    ["", /empty/],
    ["n * (1 + r", /character 11, .*Parenthesis/],
    ["n * * r", /character 5/],
    ["n ** 2", /character 3, .*\^/],
    ["n * exq(r)", /character 5, .*Did you mean "exp"/],
    ["K(1 - n)", /write K \* \(/],
    ["exp * n", /It is a function/],
    ["exp(n, r)", /exp takes 1 argument, got 2/],
    ["n + 5%", /as a decimal/],
    ["1 / 2 n", /unclear/],
    ["r / pi n", /unclear/],
    ["n = r", /right-hand side/],
    ["n xor r", /character 3, .*"xor"/],
    ["n : r", /one expression/],
    ["n + null", /null is not a number/],
    ["n" + " ".repeat(2000), /limit of 2000/],
    ["(".repeat(900) + "n" + ")".repeat(900), /more than 100 deep/],
    ["-".repeat(1900) + "n", /more than 100 deep/],
    [5, /formula must be text/],
  ])("refuses mistake %#", (text, message) => {
    expect(() => growthFormula(text)).toThrow(InputError);
    expect(() => growthFormula(text)).toThrow(message);
  });

  it.each([
    [{ theta: 2 }, /"theta" is not used/],
    [{ K: 2 }, /"K" has a name that is taken/],
    [{ pi: 3 }, /"pi" has a name that is taken/],
    [{ c: NaN }, /c must be a finite number/],
  ])("refuses the constants %j", (constants, message) => {
    expect(() => growthFormula("n", constants)).toThrow(message);
  });
});

describe("JavaScript is out of reach", () => {
  const names = [
    ...Object.getOwnPropertyNames(Object.prototype),
    "globalThis",
    "process",
    "import",
    "evaluate",
  ];

  it.each(names)("through %s", (name) => {
    for (const text of [name, `${name}(n)`, `n.${name}`, `exp.${name}(n)`, `n["${name}"]`]) {
      expect(() => growthFormula(text)).toThrow(InputError);
    }
  });

  it.each(["constructor", "__proto__", "toString"])("through a constant named %s", (name) => {
    const constants = JSON.parse(`{ "${name}": 1 }`);
    expect(() => growthFormula(name, constants)).toThrow(InputError);
    expect(() => resolvePlugin("growth", { formula: name, ...constants }, registry)).toThrow(
      InputError,
    );
  });

  it("and any text gives a number or an InputError", () => {
    const token = fc.constantFrom(
      ..."nrK12e.+-*/^(),?:<>= ",
      "exp",
      "min",
      " not ",
      " in ",
      "??",
      "0x",
      "end",
    );
    const property = fc.property(fc.array(token, { maxLength: 8 }), (tokens) => {
      try {
        return typeof growthFormula(tokens.join(""))(1, 2, 3) === "number";
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { numRuns: 5000 });
  });
});
