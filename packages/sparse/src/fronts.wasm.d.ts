/** The module built from assembly/fronts.ts. */
export function compile(): WebAssembly.Module;
