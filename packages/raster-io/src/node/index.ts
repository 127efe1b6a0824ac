export { openRasterFile, readRaster } from "./read-file.js";
export {
  createRasterFile,
  writeRaster,
  type RasterFileOptions,
  type RasterFileWriter,
} from "./write-file.js";
