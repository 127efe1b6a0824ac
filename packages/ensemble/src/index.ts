export { designEnsemble, type EnsembleDesign, type SweptParameter } from "./design.js";
export { isEnsemble } from "./keys.js";
