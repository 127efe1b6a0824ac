export type { Constants } from "./compile.js";
export { growthFormula, kernelFormula, settlementFormula, transitionFormula } from "./formulas.js";
export { register } from "./plugins.js";
