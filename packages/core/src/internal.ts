// What Vagile's own packages share. It is not part of the public API.
export { EARTH_RADIUS, haversine, offsetDistance } from "./distance.js";
export { messageOf, quote } from "./errors.js";
export { describeCell, describeExtent, tidy } from "./grid.js";
export {
  checkSameGrid,
  checkSameNoData,
  checkValues,
  describeLayer,
  type Layer,
  type NamedMap,
  type ValueRule,
} from "./layer-checks.js";
export { isRecord, PLUGIN_KINDS } from "./plugins/products.js";
export { choosePlugin } from "./plugins/resolve.js";
export { createCheckpoint, type Checkpoint } from "./progress.js";
export { describeMap, onlyBand, toSource } from "./raster.js";
export { describeCrs } from "./same-crs.js";
export {
  checkRecord,
  isRecorded,
  mapKey,
  mapPathKey,
  pluginKey,
  recordKey,
  tablePathKey,
} from "./scenario-keys.js";
export { nearest, offerChoices } from "./suggest.js";
export { findProblems, validate, type Problem } from "./validate.js";
export { checkBudget, describeBytes, maxMegabytesKey } from "./memory-budget.js";
export {
  cellOfPlace,
  describePlace,
  explainOutside,
  findCell,
  placeKey,
  spansGlobe,
} from "./places.js";
export { sharedArray, toShared } from "./shared-arrays.js";
export { readPoints, type TablePoint } from "./points-table.js";
