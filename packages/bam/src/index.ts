export { register } from "./register.js";
export { suitableCells, type SuitabilityOptions, type SuitableCells } from "./suitable.js";
