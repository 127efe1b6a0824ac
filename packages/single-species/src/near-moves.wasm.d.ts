/** The module built from assembly/near-moves.ts. */
export function compile(): WebAssembly.Module;
