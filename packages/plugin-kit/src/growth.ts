import type { PluginChoice } from "@vagile/core";
import { checkOptionNames, validate } from "@vagile/core/internal";
import * as z from "zod";
import { askNumbers, isAmount, openContract, type ContractOptions } from "./contract.js";

/** What {@link checkGrowth} takes. Every combination of `n`, `r` and `K` is tried. */
export interface GrowthContractOptions extends ContractOptions {
  /** Numbers in a cell. By default from 0 to a million. */
  readonly n?: readonly number[];
  /** Growth rates. By default from -0.5 to 3. One below 0 is not tried where `n > K > 0`. */
  readonly r?: readonly number[];
  /** Capacities. By default from 0 to a million. */
  readonly K?: readonly number[];
}

const trialValues = () => {
  const amounts = z.array(z.number().min(0)).min(1);
  return z.object({
    n: amounts.default([0, 1, 2, 10, 100, 1e4, 1e6]),
    r: z.array(z.number()).min(1).default([0.5, 0, 0.01, 1, 3, -0.5]),
    K: amounts.default([100, 0, 1, 2.5, 10, 1e4, 1e6]),
  });
};

/**
 * Checks that a growth function gives a finite number of 0 or more, and always the same one, in
 * empty, crowded and uninhabitable cells.
 * @throws InputError that names the broken rule and the call that broke it.
 */
export function checkGrowth(
  growth: PluginChoice<"growth">,
  options: GrowthContractOptions = {},
): void {
  checkOptionNames("checkGrowth", options, ["registry", "n", "r", "K"]);
  const { registry, ...given } = options;
  const values = validate(trialValues(), given, { label: "checkGrowth" });
  const { contract, product } = openContract("growth", growth, registry);
  const questions = values.r.flatMap((r) =>
    values.K.flatMap((K) =>
      values.n
        // A negative rate reverses the feedback, so that the usual equations explode above K.
        .filter((n) => r >= 0 || K === 0 || n <= K)
        .map((n) => ({
          call: `growth(n = ${n}, r = ${r}, K = ${K})`,
          ask: () => product(n, r, K),
        })),
    ),
  );
  askNumbers(contract, questions, "the expected number is finite and at least 0", isAmount);
}
