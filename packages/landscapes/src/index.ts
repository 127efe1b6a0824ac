export { diagonal } from "./diagonal.js";
export { generateLandscape } from "./generate.js";
export { landscape, register } from "./model.js";
export type { Distribution, Landscape, LandscapeOptions, NamedDistribution } from "./options.js";
export { setZero } from "./set-zero.js";
