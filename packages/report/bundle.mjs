// Turns the report's script and style sheet into a module of text, with the policy that allows them.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

async function bundle(entry) {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
  });
  return outputFiles[0].text;
}

const allow = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
const SCRIPT = await bundle("dist/page/main.js");
const STYLE = await bundle("src/page/page.css");
const POLICY = `default-src 'none'; script-src ${allow(SCRIPT)}; style-src ${allow(STYLE)}; img-src data:; base-uri 'none'; form-action 'none'`;
writeFileSync(
  new URL("dist/page/assets.js", import.meta.url),
  Object.entries({ SCRIPT, STYLE, POLICY })
    .map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};\n`)
    .join(""),
);
