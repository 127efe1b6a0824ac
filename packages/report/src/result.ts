import type { ByteSource, Json, MapOutput, TableOutput } from "@vagile/core";

/** A map in a result's summary. */
export interface ReportedMap extends Omit<MapOutput, "grid"> {
  readonly kind: "map";
  readonly file: string;
  readonly bandNames: readonly string[];
}

/** A table in a result's summary. */
export interface ReportedTable extends TableOutput {
  readonly kind: "table";
  readonly file: string;
  /** The number of rows below the header. */
  readonly rows: number;
}

/** Any other file in a result's summary. It is only listed. */
export interface ReportedText {
  readonly kind: "text";
  readonly file: string;
  readonly title: string;
}

/** What a report needs of `summary.json`. */
export interface ReportSummary {
  readonly version: string;
  readonly seed: number;
  /** The random stream that the run drew from, if one was asked for. */
  readonly replicate?: number;
  readonly scenario: Readonly<Record<string, unknown>>;
  readonly inputs: readonly { readonly path: string; readonly sha256: string }[];
  readonly warnings: readonly string[];
  readonly values: Readonly<Record<string, Json>>;
  readonly outputs: readonly (ReportedMap | ReportedTable | ReportedText)[];
}

/** Opens one of a result's files by its name in the summary. */
export type OpenResultFile = (name: string) => Promise<ByteSource>;
