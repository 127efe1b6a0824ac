export { designEnsemble, type Design, type Parameter } from "./design.js";
export { isEnsemble } from "./keys.js";
