export { asciiGrid } from "./ascii/plugin.js";
export { esriBinary, rRaster } from "./binary/plugins.js";
export { encodeRaster } from "./encode.js";
export { register } from "./formats.js";
export { geoTiff } from "./geotiff/plugin.js";
export { inspectRaster, type BandStats, type RasterInfo } from "./inspect.js";
export type { FormatOptions, ReadOptions, WriteOptions } from "./options.js";
export { decodeRaster, openRaster } from "./read.js";
