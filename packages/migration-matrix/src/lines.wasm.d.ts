/** The module built from assembly/lines.ts. */
export function compile(): WebAssembly.Module;
