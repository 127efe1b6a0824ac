import type { InputProblem, ModelInputs, PluginChoice, PluginKind } from "@vagile/core";
import { checkSameGrid, isSameGrid, problemsOf, type NamedMap } from "@vagile/core/internal";
import { isMap, type NamedInput } from "./named-inputs.js";

async function problemsIn(check: () => unknown): Promise<readonly InputProblem[]> {
  try {
    await check();
    return [];
  } catch (error) {
    return problemsOf(error);
  }
}

/** Opens each named input on its own, without the model, and compares the maps' grids. */
export async function probeInputs(named: readonly NamedInput[], inputs: ModelInputs) {
  const maps: NamedMap[] = [];
  async function probe(one: NamedInput): Promise<unknown> {
    const { key } = one;
    if (one.input === "plugin") {
      return inputs.plugin(one.kind, key, one.choice as PluginChoice<PluginKind>);
    }
    const { path } = one;
    if (!isMap(one)) {
      return /\.(mtx|mm)$/i.test(path) ? inputs.readText(key, path) : inputs.readTable(key, path);
    }
    const { grid, file } = await inputs.openMap(key, path);
    return maps.push({ key, grid, file });
  }
  const unusable: InputProblem[] = [];
  for (const one of named) unusable.push(...(await problemsIn(() => probe(one))));

  // Held against the commonest grid, one odd map makes one problem.
  const matches = maps.map((a) => maps.filter((b) => isSameGrid(a.grid, b.grid)).length);
  const reference = maps[matches.indexOf(Math.max(...matches))];
  const misaligned: InputProblem[] = [];
  for (const map of maps) {
    misaligned.push(...(await problemsIn(checkSameGrid.bind(undefined, reference, map))));
  }
  return { unusable, misaligned };
}
