export { checkBoundary } from "./boundary.js";
export type { ContractOptions } from "./contract.js";
export { checkGrowth, type GrowthContractOptions } from "./growth.js";
export { checkKernel, type KernelContractOptions } from "./kernel.js";
