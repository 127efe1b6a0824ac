/** The module built from assembly/stencil.ts. */
export function compile(): WebAssembly.Module;
