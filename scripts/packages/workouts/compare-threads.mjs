// Runs a workout on one thread and on two, and prints whether WebAssembly and workers were used.
// A workout's default export takes the number of threads, and is just big enough to use them.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";

const used = new Set();
process.on("worker", () => used.add("worker"));
WebAssembly.Module = new Proxy(WebAssembly.Module, {
  construct(Module, args) {
    used.add("wasm");
    return new Module(...args);
  },
});

const { default: work } = await import(`./${process.argv[2]}.mjs`);
assert.ok(isDeepStrictEqual(await work(1), await work(2)), "two threads gave another result");
console.log(...used);
