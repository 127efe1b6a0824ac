import {
  createGrid,
  InputError,
  type DataType,
  type Grid,
  type Raster,
  type RasterSource,
  type RasterWriter,
} from "@vagile/core";
import { checkOptionNames, isRecord, quote } from "@vagile/core/internal";
import { formatToWrite } from "../formats.js";
import { checkDataType, type FormatOptions, type WriteOptions } from "../options.js";
import { writeBands } from "../write.js";
import { inTurn } from "../writer-turns.js";
import { promised } from "./file-errors.js";
import { fileSink } from "./file-sink.js";

/** What {@link createRasterFile} needs. */
export interface RasterFileOptions extends FormatOptions {
  readonly grid: Grid;
  readonly dataType: DataType;
}

/** Takes a raster band by band. The file appears on `close`. */
export interface RasterFileWriter extends RasterWriter {
  /** Gives the file up and leaves nothing behind. After a successful `close` it does nothing. */
  abort(): Promise<void>;
}

function checkFileOptions(options: RasterFileOptions): void {
  checkOptionNames("The raster writer", options, ["grid", "dataType", "registry"]);
  checkDataType(options.dataType);
  if (isRecord(options.grid)) return;
  const problem = `grid must be a grid, got ${quote(options.grid)}.`;
  throw new InputError(`${problem} Take a raster's, or make one with createGrid.`, { key: "grid" });
}

/** Starts a raster file in the format of its extension. A failed call leaves nothing behind. */
export async function createRasterFile(
  path: string,
  options: RasterFileOptions,
): Promise<RasterFileWriter> {
  checkFileOptions(options);
  const format = formatToWrite(path, options.registry);
  const sink = fileSink(path);
  let aborted = false;
  async function orDiscard<Result>(step: () => Result | Promise<Result>): Promise<Result> {
    try {
      if (aborted) throw new InputError(`${path} was aborted. Create it again.`, { file: path });
      return await step();
    } catch (error) {
      sink.discard();
      throw error;
    }
  }
  const writer = await orDiscard(() =>
    format.createWriter(sink, createGrid(options.grid), options.dataType),
  );
  return {
    ...inTurn(path, {
      write: (values, bandName) => orDiscard(() => writer.write(values, bandName)),
      close: () =>
        orDiscard(async () => {
          await writer.close();
          sink.commit();
        }),
    }),
    abort() {
      aborted = true;
      return promised(() => {
        sink.discard();
      });
    },
  };
}

/** Writes a raster in the format of the path's extension. The file appears whole or not at all. */
export async function writeRaster(
  path: string,
  raster: Raster | RasterSource,
  options: WriteOptions = {},
): Promise<void> {
  let writer: RasterFileWriter | undefined;
  try {
    await writeBands(raster, options, async (dataType) => {
      writer = await createRasterFile(path, { ...options, grid: raster.grid, dataType });
      return writer;
    });
  } catch (error) {
    await writer?.abort();
    throw error;
  }
}
