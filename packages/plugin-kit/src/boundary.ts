import { tabulateBoundary } from "@vagile/boundaries/internal";
import type { Boundary, Miss, PluginChoice } from "@vagile/core";
import { checkOptionNames } from "@vagile/core/internal";
import { askNumbers, askTwice, checkMembers, openContract } from "./contract.js";
import type { ContractOptions, Question } from "./contract.js";

const MISSES: readonly Miss[] = ["north", "south", "west", "east", "no-data"];
const SIZES = [10, 7, 2, 1];
/** A long move can cross a small map several times. */
const REACH = 35;

/**
 * Checks that a boundary rule loses a share from 0 to 1 wherever a move can miss, redirects only
 * onto the map however far off a move lands, and always answers the same.
 * @throws InputError that names the broken rule and the call that broke it.
 */
export function checkBoundary(
  boundary: PluginChoice<"boundary">,
  options: ContractOptions = {},
): void {
  checkOptionNames("checkBoundary", options, ["registry"]);
  const { contract, product } = openContract("boundary", boundary, options.registry);
  checkMembers(contract, product, ["loss", "redirect"]);
  const losses = MISSES.map((at) => ({ call: `loss("${at}")`, ask: () => product.loss(at) }));
  askNumbers(contract, losses, "a loss is a share from 0 to 1", (lost) => lost >= 0 && lost <= 1);
  for (const size of SIZES) {
    askTwice(contract, redirections(product, size));
    contract.under("a move is redirected onto the map or not at all", () =>
      tabulateBoundary(product, { width: size, height: size }, { rows: REACH, cols: REACH }),
    );
  }
}

function redirections(boundary: Boundary, size: number): Question[] {
  const outside = Array.from({ length: REACH }, (_, gap) => [-1 - gap, size + gap]).flat();
  return (["row", "col"] as const).flatMap((axis) =>
    outside.map((index) => ({
      call: `redirect(${index}, ${size}, "${axis}")`,
      ask: () => boundary.redirect?.(index, size, axis),
    })),
  );
}
