// Everything that a formula can do. Maps, unlike objects, inherit no names from JavaScript.

/** A part of a formula, ready to be evaluated. */
export type Term = () => number;

type Build = (...operands: Term[]) => Term;

/** A function that a formula may call. */
export interface Callable {
  readonly fewest: number;
  readonly most: number;
  readonly build: Build;
}

const power: Build = (x, y) => () => {
  const base = x();
  const exponent = y();
  return exponent === 2 ? base * base : base ** exponent;
};

const mod: Build = (x, y) => () => {
  const dividend = x();
  const divisor = y();
  return dividend - divisor * Math.floor(dividend / divisor);
};

/** By the names that mathjs gives them. True is 1 and false is 0. */
export const OPERATORS: ReadonlyMap<string, Build> = new Map<string, Build>([
  ["add", (x, y) => () => x() + y()],
  ["subtract", (x, y) => () => x() - y()],
  ["multiply", (x, y) => () => x() * y()],
  ["divide", (x, y) => () => x() / y()],
  ["pow", power],
  ["mod", mod],
  ["unaryMinus", (x) => () => -x()],
  ["unaryPlus", (x) => x],
  ["smaller", (x, y) => () => Number(x() < y())],
  ["smallerEq", (x, y) => () => Number(x() <= y())],
  ["larger", (x, y) => () => Number(x() > y())],
  ["largerEq", (x, y) => () => Number(x() >= y())],
  ["equal", (x, y) => () => Number(x() === y())],
  ["unequal", (x, y) => () => Number(x() !== y())],
  ["and", (x, y) => () => (x() && y() ? 1 : 0)],
  ["or", (x, y) => () => (x() || y() ? 1 : 0)],
  ["not", (x) => () => (x() ? 0 : 1)],
]);

export const conditional: Build = (test, ifTrue, ifFalse) => () => (test() ? ifTrue() : ifFalse());

const exactly = (count: number, build: Build): Callable => ({ fewest: count, most: count, build });
const ofOne = (apply: (x: number) => number) => exactly(1, (x) => () => apply(x()));
const ofMany = (pair: Build): Callable => ({
  fewest: 2,
  most: Infinity,
  build: (...terms) => terms.reduce((x, y) => pair(x, y)),
});

const log: Build = (x, base?: Term) =>
  base ? () => Math.log(x()) / Math.log(base()) : () => Math.log(x());

export const FUNCTIONS: ReadonlyMap<string, Callable> = new Map([
  ["abs", ofOne(Math.abs)],
  ["atan", ofOne(Math.atan)],
  ["ceil", ofOne(Math.ceil)],
  ["cos", ofOne(Math.cos)],
  ["cosh", ofOne(Math.cosh)],
  ["exp", exactly(1, (x) => () => Math.exp(x()))],
  ["expm1", ofOne(Math.expm1)],
  ["floor", ofOne(Math.floor)],
  ["log", { fewest: 1, most: 2, build: log }],
  ["log10", ofOne(Math.log10)],
  ["log1p", ofOne(Math.log1p)],
  ["log2", ofOne(Math.log2)],
  ["max", ofMany((x, y) => () => Math.max(x(), y()))],
  ["min", ofMany((x, y) => () => Math.min(x(), y()))],
  ["mod", exactly(2, mod)],
  ["pow", exactly(2, power)],
  ["round", ofOne((x) => Math.sign(x) * Math.round(Math.abs(x)))],
  ["sign", ofOne(Math.sign)],
  ["sin", ofOne(Math.sin)],
  ["sinh", ofOne(Math.sinh)],
  ["sqrt", exactly(1, (x) => () => Math.sqrt(x()))],
  ["tan", ofOne(Math.tan)],
  ["tanh", ofOne(Math.tanh)],
]);

export const NAMED_NUMBERS: ReadonlyMap<string, number> = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);
