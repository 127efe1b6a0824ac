import { offerChoices, quote } from "@vagile/core/internal";
import type {
  ConditionalNode,
  ConstantNode,
  FunctionNode,
  MathNode,
  OperatorNode,
  ParenthesisNode,
  RelationalNode,
  SymbolNode,
} from "mathjs/number";
import { conditional, FUNCTIONS, OPERATORS, type Term } from "./operations.js";
import { MAX_DEPTH, tooDeep } from "./parse.js";
import { findName, findPattern, formulaError } from "./source.js";

/** A formula's text, and the names that it may use. */
export interface Scope {
  readonly text: string;
  readonly symbols: ReadonlyMap<string, Term>;
  /** Collects the names that it does use. */
  readonly used: Set<string>;
}

/** Turns a tree into closures. A kind of node that is not listed here is refused. */
export function toTerm(node: MathNode, scope: Scope, depth = 0): Term {
  if (depth > MAX_DEPTH) throw tooDeep(scope.text);
  const terms = (nodes: MathNode[]) => nodes.map((child) => toTerm(child, scope, depth + 1));
  switch (node.type) {
    case "ConstantNode":
      return literal((node as ConstantNode).value, scope);
    case "SymbolNode":
      return symbol((node as SymbolNode).name, scope);
    case "ParenthesisNode":
      return terms([(node as ParenthesisNode).content])[0];
    case "OperatorNode": {
      const operation = node as OperatorNode;
      checkGrouping(operation, scope);
      return operator(operation.fn, operation.op, scope)(...terms(operation.args));
    }
    case "RelationalNode": {
      const { conditionals, params } = node as RelationalNode;
      const sides = terms(params);
      const tests = conditionals.map((fn, i) => operator(fn, fn, scope)(sides[i], sides[i + 1]));
      return tests.reduce((x, y) => operator("and", "and", scope)(x, y));
    }
    case "ConditionalNode": {
      const { condition, trueExpr, falseExpr } = node as ConditionalNode;
      return conditional(...terms([condition, trueExpr, falseExpr]));
    }
    case "FunctionNode": {
      const { fn, args } = node as FunctionNode;
      return callable(fn.name, args.length, scope)(...terms(args));
    }
    default: {
      const index = node.type === "RangeNode" ? findPattern(scope.text, /:[^:]*$/) : undefined;
      const problem = "a formula is one expression that gives a number";
      throw formulaError(scope.text, index, `${problem}. Write a choice as test ? yes : no.`);
    }
  }
}

function literal(value: unknown, { text }: Scope): Term {
  const number = typeof value === "boolean" ? Number(value) : value;
  if (typeof number === "number" && !Number.isNaN(number)) return () => number;
  const word = String(value);
  throw formulaError(text, findName(text, word, "value"), `${word} is not a number. Replace it.`);
}

function symbol(name: string, { text, symbols, used }: Scope): Term {
  const term = symbols.get(name);
  used.add(name);
  if (term) return term;
  const remedy = FUNCTIONS.has(name)
    ? `It is a function: write ${name}(…).`
    : `${offerChoices(name, [...symbols.keys()])} Or give it a value as a constant.`;
  throw formulaError(text, findName(text, name, "value"), `${quote(name)} is unknown. ${remedy}`);
}

function operator(name: string, written: string, { text }: Scope) {
  const build = OPERATORS.get(name);
  if (build) return build;
  const index = findName(text, written, "value") ?? text.indexOf(written);
  const problem = `the operator ${quote(written)} is not allowed`;
  const remedy = "Use + - * / ^, comparisons, and, or, not.";
  throw formulaError(text, index < 0 ? undefined : index, `${problem}. ${remedy}`);
}

function callable(name: string, count: number, { text, symbols }: Scope) {
  const found = FUNCTIONS.get(name);
  const fail = (problem: string) => formulaError(text, findName(text, name, "call"), problem);
  if (!found) {
    const remedy = symbols.has(name)
      ? `To multiply, write ${name} * (…).`
      : name === "ln"
        ? "The natural logarithm is log."
        : offerChoices(name, [...FUNCTIONS.keys()]);
    throw fail(`${quote(name)} is not a function. ${remedy}`);
  }
  const { fewest, most, build } = found;
  if (count >= fewest && count <= most) return build;
  const range = most === fewest ? "" : most === Infinity ? " or more" : ` or ${most}`;
  throw fail(`${name} takes ${fewest}${range} argument${most > 1 ? "s" : ""}, got ${count}.`);
}

/** mathjs reads 1 / 2 n as (1 / 2) n but 1 / pi n as 1 / (pi n); a reader might expect either. */
function checkGrouping(node: OperatorNode, { text }: Scope): void {
  const is = (part: MathNode, test: (operation: OperatorNode) => boolean) =>
    part.type === "OperatorNode" && test(part as OperatorNode);
  const unclear =
    (node.fn === "divide" && is(node.args[1], ({ implicit }) => implicit)) ||
    (node.implicit && is(node.args[0], ({ fn }) => fn === "divide"));
  if (!unclear) return;
  const problem = `it is unclear how far the division in ${quote(node.toString())} reaches`;
  throw formulaError(text, undefined, `${problem}. Write each product with *, and add brackets.`);
}
