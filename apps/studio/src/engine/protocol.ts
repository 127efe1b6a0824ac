// What the page and the engine's worker say to each other. All of it survives `postMessage`.
import type { Grid, InputProblem, PluginKind, Progress } from "@vagile/core";
import type { BandStats } from "@vagile/raster-io";
import type { ViewerFrame, ViewerMap } from "@vagile/report/viewer";
import type { CheckResult, Summary } from "@vagile/scenario";

/** Files by name. A path in a scenario also finds the file that has its last part as name. */
export type Files = Readonly<Record<string, Blob>>;

/** The part of JSON Schema that zod writes, with Vagile's `input` marks. */
export interface Schema {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly required?: readonly string[];
  readonly input?: "map" | "table" | "plugin" | "place";
  /** For `input: "plugin"`. */
  readonly kind?: PluginKind;
}

export interface PluginInfo {
  readonly kind: PluginKind;
  readonly name: string;
  readonly aliases: readonly string[];
  readonly description: string;
  /** Of its parameters. A model's also has `seed`. */
  readonly schema: Schema;
  readonly hasExample: boolean;
}

export interface Catalog {
  readonly models: readonly PluginInfo[];
  /** Every other kind. */
  readonly plugins: readonly PluginInfo[];
}

/** A scenario's text with the files that it may name. */
export interface Project {
  readonly scenario: string;
  readonly files: Files;
}

export type FileFacts =
  | {
      readonly kind: "map";
      readonly grid: Grid;
      /** The CRS in words. */
      readonly crs: string;
      /** One per band; empty text for a band without a name. */
      readonly bandNames: readonly string[];
      /** The other files that were read with it. */
      readonly sidecars: readonly string[];
    }
  /** `head` is the first few rows, the header included; `rows` counts them all. */
  | { readonly kind: "table"; readonly head: readonly (readonly string[])[]; readonly rows: number }
  | { readonly kind: "scenario"; readonly text: string }
  /** `of` is absent until the map that it belongs to is among the files. */
  | { readonly kind: "sidecar"; readonly of?: string }
  | { readonly kind: "unreadable"; readonly message: string };

/** A band, ready for the viewer: `{ grid, stride, title, frames: [frame] }`. */
export interface BandView {
  readonly grid: Grid;
  readonly stride: number;
  readonly frame: ViewerFrame;
  /** Of the whole band. */
  readonly stats: BandStats;
}

export interface Check extends CheckResult {
  /** Set when the job is sound but not for a browser. One of the problems says why. */
  readonly command?: string;
}

/** A band of a result map, as it is written. Bands that come quickly are skipped. */
export interface LiveFrame {
  /** The result file that it goes to. */
  readonly file: string;
  readonly map: Omit<ViewerMap, "frames">;
  readonly frame: ViewerFrame;
  /** Counted from 0. */
  readonly band: number;
}

export interface RunResult {
  readonly summary: Summary;
  /** What the command line writes, `summary.json` included, but for the report. */
  readonly files: Files;
}

/** A small chart of a plugin's shape. */
export interface Preview {
  readonly points: readonly (readonly [x: number, y: number])[];
  readonly xLabel: string;
  readonly yLabel: string;
  readonly caption: string;
}

export interface PreviewRequest {
  readonly kind: "kernel" | "growth";
  readonly choice: unknown;
  /** The growth rate to draw with. */
  readonly r?: number;
}

export type RunEvent =
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "frame"; readonly frame: LiveFrame }
  | { readonly type: "warning"; readonly message: string };

/** What the worker can be asked, and its answers. */
export interface Calls {
  catalog: { ask: undefined; answer: Catalog };
  example: { ask: string; answer: Project };
  inspect: { ask: { name: string; files: Files }; answer: FileFacts };
  readBand: {
    ask: { name: string; files: Files; band: number; maxCells?: number };
    answer: BandView;
  };
  preview: { ask: PreviewRequest; answer: Preview };
  check: { ask: Project; answer: Check };
  run: { ask: Project; answer: RunResult };
  report: { ask: RunResult; answer: Blob };
}

export interface Request<Name extends keyof Calls = keyof Calls> {
  readonly name: Name;
  readonly ask: Calls[Name]["ask"];
}

export type Reply<Answer = unknown> =
  | RunEvent
  | { readonly type: "answer"; readonly answer: Answer }
  | {
      readonly type: "failure";
      readonly message: string;
      /** Empty unless the user's input is at fault. */
      readonly problems: readonly InputProblem[];
      readonly command?: string;
    };

/** The name that messages and commands give the scenario. */
export const SCENARIO_FILE = "scenario.yaml";
