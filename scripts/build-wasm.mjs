// Compiles a package's assembly/NAME.ts into dist/NAME.wasm.js, which src/NAME.wasm.d.ts declares.
// The bytes sit in a JavaScript module so that no bundler has to find a file.
// Usage, from the package: node ../../scripts/build-wasm.mjs NAME [compiler flags]
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const [name, ...flags] = process.argv.slice(2);
const common = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort="];
let binary;
const { error, stderr } = await asc.main(
  [`assembly/${name}.ts`, "-o", "wasm", ...common, ...flags],
  {
    writeFile: (_, contents) => void (binary = contents),
  },
);
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}

mkdirSync("dist", { recursive: true });
writeFileSync(
  `dist/${name}.wasm.js`,
  `const base64 = "${Buffer.from(binary).toString("base64")}";
let compiled;
export const compile = () =>
  (compiled ??= new WebAssembly.Module(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))));
`,
);
