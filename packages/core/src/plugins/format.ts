import type { Grid } from "../grid.js";
import type { Band, RasterSource } from "../raster.js";

/** How cells are stored in a file. An integer type keeps one of its values for no-data. */
export type DataType = "uint8" | "int16" | "int32" | "float32" | "float64";

/** A file that can be read in pieces, wherever it lies. */
export interface ByteSource {
  /** The name or path that messages use. */
  readonly name: string;
  readonly size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
  /** A file in the same folder, such as a sidecar, by its name alone. */
  sibling(name: string): Promise<ByteSource | undefined>;
}

/** A file being written. Callers leave the bytes unchanged until the promise settles. */
export interface ByteSink {
  /** The name or path that messages use. */
  readonly name: string;
  write(bytes: Uint8Array, offset: number): Promise<void>;
  /** Writes a whole file in the same folder, such as a sidecar, by its name alone. */
  writeSibling(name: string, bytes: Uint8Array): Promise<void>;
}

/** Takes a raster band by band. */
export interface RasterWriter {
  /** Once the promise settles, the caller may reuse `values`. */
  write(values: Band, bandName?: string): Promise<void>;
  close(): Promise<void>;
}

/** Reads or writes one kind of raster file. */
export interface Format {
  /** Lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Whether a file that starts with these bytes is of this format. */
  readonly recognizes?: (head: Uint8Array) => boolean;
  readonly open?: (source: ByteSource) => Promise<RasterSource>;
  readonly createWriter?: (sink: ByteSink, grid: Grid, dataType: DataType) => RasterWriter;
}
