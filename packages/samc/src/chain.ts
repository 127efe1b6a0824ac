import { InputError, type Grid } from "@vagile/core";
import { describeCell, quote } from "@vagile/core/internal";
import type { GridLayout, SolveReport } from "@vagile/sparse";
import type { SolverChoice } from "./options.js";
import type { Moves } from "./stepping/request.js";

/** An absorbing Markov chain, made by {@link createChain}. It keeps its factors between metrics. */
export interface Chain {
  /** The number of transient states: on a map, the cells with data, row by row from the top left. */
  readonly size: number;
  /** Present when the chain was made from maps. */
  readonly grid?: Grid;
  /** Present when the chain was made from a matrix with named states. */
  readonly names?: readonly string[];
  /** The names of the causes of absorption. */
  readonly causes: readonly string[];
}

/** Where states lie on a map. */
export interface StudyArea {
  readonly grid: Grid;
  /** The cell of each state, rising. */
  readonly cells: Int32Array;
  /** The file of the resistance map, for messages. */
  readonly file?: string;
}

/** What results are reported by. */
export interface States {
  readonly size: number;
  readonly area?: StudyArea;
  readonly names?: readonly string[];
}

/** A correlated walk splits each state into nodes, one for each move out of its cell. */
export interface Headings {
  /** State i has the nodes from `firstNodes[i]` up to `firstNodes[i + 1]`. */
  readonly firstNodes: Int32Array;
  /** Each node's position in `COMPASS`, or −1 in a cell with no move out. */
  readonly compassPoints: Int8Array;
  /** Each node's share of the walkers that start in its cell. */
  readonly shares: Float64Array;
}

/** The linear system of a chain. Its unknowns are nodes: the states, unless there are headings. */
export interface Walk {
  readonly moves: Moves;
  /** Per node: the row sums of I − Q. */
  readonly rowSums: Float64Array;
  readonly layout?: GridLayout;
  readonly headings?: Headings;
  readonly solver?: SolverChoice;
  readonly onSolved?: (report: SolveReport) => void;
}

/** All that a chain holds. */
export interface ChainData extends States, Walk {
  /** Per state, as are the causes. */
  readonly absorption: Float64Array;
  readonly causes: ReadonlyMap<string, Float64Array>;
}

const contents = new WeakMap<Chain, ChainData>();

/** The handle that users hold. */
export function toChain(data: ChainData): Chain {
  const chain = Object.freeze({
    size: data.size,
    ...(data.area && { grid: data.area.grid }),
    ...(data.names && { names: Object.freeze([...data.names]) }),
    causes: Object.freeze([...data.causes.keys()]),
  });
  contents.set(chain, data);
  return chain;
}

export const isChain = (value: unknown): value is Chain => contents.has(value as Chain);

export function dataOf(chain: Chain): ChainData {
  const data = contents.get(chain);
  if (data) return data;
  const given = chain instanceof Promise ? "a promise" : quote(chain);
  throw new InputError(`chain must be the result of await createChain(…), got ${given}.`, {
    key: "chain",
  });
}

/** A state as a message names it. */
export function describeState({ area, names }: States, state: number): string {
  if (area) return describeCell(area.grid, area.cells[state]);
  return `state ${names ? quote(names[state]) : state}`;
}

/** The details that let an error point at a state's cell. */
export const cellDetails = ({ area }: States, state: number) =>
  area && { cells: [area.cells[state]] };

/** The study area, for a use that a chain from a matrix cannot serve. */
export function areaOf({ area }: States, key: string): StudyArea {
  if (area) return area;
  throw new InputError(
    `${key}: this chain was made from a matrix, so it has no map. Use its states' numbers or names.`,
    { key },
  );
}
