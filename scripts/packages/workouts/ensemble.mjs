import { readFile, writeFile } from "node:fs/promises";
import { runEnsembleFile } from "@vagile/ensemble/node";
import createRegistry from "./ensemble-registry.mjs";

await writeFile("squares.yaml", "model: square\nseed: 1\nside: 1\nsweep: { side: [1, 2, 3] }\n");
const registryModule = new URL("ensemble-registry.mjs", import.meta.url).href;

export default async (threads) => {
  const out = `squares-${threads}`;
  const registry = createRegistry();
  await runEnsembleFile("squares.yaml", { out, registry, registryModule, threads, report: false });
  return readFile(`${out}/runs.csv`, "utf8");
};
