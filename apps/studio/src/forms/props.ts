import type { InputProblem } from "@vagile/core";
import type { PluginInfo, Schema } from "../engine/protocol.js";

/** Keys and list positions, from the top of the scenario. */
export type Path = readonly (string | number)[];

export interface ScenarioFormProps {
  /** The model's, from the catalog. */
  readonly schema: Schema;
  readonly plugins: readonly PluginInfo[];
  /** The scenario as it is written. */
  readonly values: Readonly<Record<string, unknown>>;
  /** Each is shown beside the field nearest to its key. Those without a key are left to the page. */
  readonly problems: readonly InputProblem[];
  /** The files that map and table fields offer. */
  readonly fileNames: { readonly maps: readonly string[]; readonly tables: readonly string[] };
  /** The unit of distance, such as `metre`. It takes the place of "map units" in the help. */
  readonly mapUnit?: string;
  /** Sets a key, whose parents exist, to any JSON value. `undefined` removes it, or the list item. */
  readonly onChange: (path: Path, value: unknown) => void;
  /**
   * Asks the page for a click on the map. The page then sets `x` and `y` in the object at `path`,
   * dropping `row` and `col` but keeping its other keys; or, if there is no object there, sets
   * `path` (perhaps one past the end of a list) to `{ x, y }`. Its parents exist.
   */
  readonly onPickPlace: (path: Path) => void;
  /** The place that waits for a click. */
  readonly picking?: Path;
}
