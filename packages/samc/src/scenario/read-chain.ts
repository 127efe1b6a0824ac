import { InputError, type ModelInputs } from "@vagile/core";
import { quote } from "@vagile/core/internal";
import { createChain } from "../building/create-chain.js";
import { parseMatrixTable } from "../building/matrix-table.js";
import type { Chain, States } from "../chain.js";
import { stateAt } from "../locations.js";
import type { MatrixChainOptions, StateValues } from "../options.js";
import type { Keys, StateValuesKey } from "./keys.js";
import { solverFor } from "./solving.js";
import { parseValuesTable } from "./tables.js";

/** A scenario's chain, with its `init` as read. */
interface ReadChain {
  readonly chain: Chain;
  readonly init?: StateValues;
}

type Solving = Pick<MatrixChainOptions, "solver" | "onSolved">;

export function readChain(
  keys: Keys,
  inputs: ModelInputs,
  onSolved: Solving["onSolved"],
): Promise<ReadChain> {
  const solving = { solver: solverFor(keys), onSolved };
  return keys.matrix === undefined
    ? fromMaps(keys, inputs, solving)
    : fromMatrix(keys.matrix, keys, inputs, solving);
}

async function readCauses<Values>(
  causes: Readonly<Record<string, StateValuesKey>>,
  read: (key: string, given: StateValuesKey) => Promise<Values>,
): Promise<Record<string, Values>> {
  const entries: [string, Values][] = [];
  for (const [name, given] of Object.entries(causes)) {
    entries.push([name, await read(`causes.${name}`, given)]);
  }
  return Object.fromEntries(entries);
}

async function fromMaps(keys: Keys, inputs: ModelInputs, solving: Solving): Promise<ReadChain> {
  async function read(key: string, given?: StateValuesKey) {
    if (typeof given === "number") return given;
    if (typeof given === "string") return inputs.readMap(key, given);
    throw new InputError(
      `${key} must be the path of a raster file, or a number, got ${quote(given)}. ` +
        `Lists and names are for the states of a matrix.`,
      { key },
    );
  }
  const { resistance = "", fidelity, transition, causes, init } = keys;
  const chain = await createChain({
    resistance: await inputs.readMap("resistance", resistance),
    absorption: await read("absorption", keys.absorption),
    fidelity: fidelity === undefined ? undefined : await read("fidelity", fidelity),
    causes:
      typeof causes === "string"
        ? await inputs.readMap("causes", causes)
        : causes && (await readCauses(causes, read)),
    transition:
      transition === undefined ? undefined : inputs.plugin("transition", "transition", transition),
    directions: keys.directions,
    kappa: keys.kappa,
    ssc: keys.ssc,
    signal: inputs.signal,
    onProgress: inputs.onProgress,
    ...solving,
  });
  return { chain, init: init === undefined ? undefined : await read("init", init) };
}

async function readMatrix(path: string, inputs: ModelInputs) {
  const text = await inputs.readText("matrix", path);
  if (!/^\s*%/.test(text) && !/\.(mtx|mm)$/i.test(path)) {
    const { matrix, names } = parseMatrixTable(await inputs.readTable("matrix", path));
    return { matrix, names, size: matrix.length - 1 };
  }
  const { parseMatrixMarket } = await import("@vagile/sparse");
  const matrix = parseMatrixMarket(text, { file: path });
  return { matrix, names: undefined, size: matrix.rows - 1 };
}

async function fromMatrix(
  path: string,
  keys: Keys,
  inputs: ModelInputs,
  solving: Solving,
): Promise<ReadChain> {
  const { causes, init } = keys;
  if (typeof causes === "string") {
    throw new InputError(
      `causes must be { name: values } with a matrix, got ${quote(causes)}. Name each cause.`,
      { key: "causes" },
    );
  }
  const { matrix, size, names: namesInFile } = await readMatrix(path, inputs);
  if (keys.names && namesInFile) {
    throw new InputError(`names: ${path} already names its states. Remove one set of names.`, {
      key: "names",
    });
  }
  const names = keys.names ?? namesInFile;
  async function read(key: string, given: StateValuesKey) {
    const values =
      typeof given === "string" ? parseValuesTable(key, await inputs.readTable(key, given)) : given;
    if (typeof values === "number" || Array.isArray(values)) return values;
    return inStateOrder(key, values, { size, names: names?.slice(0, size) });
  }
  const parts = causes && (await readCauses(causes, read));
  const chain = await createChain({ matrix, names, causes: parts, ...solving });
  return { chain, init: init === undefined ? undefined : await read("init", init) };
}

/** States that are not named get 0. */
function inStateOrder(key: string, byName: Record<string, number>, states: States): number[] {
  const values = new Array<number>(states.size).fill(0);
  for (const [name, value] of Object.entries(byName)) {
    const isNumbered = !states.names && /^\d+$/.test(name);
    values[stateAt(states, isNumbered ? Number(name) : name, key)] = value;
  }
  return values;
}
