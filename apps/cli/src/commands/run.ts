import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError, type Json } from "@vagile/core";
import type { OutputRecord, Summary } from "@vagile/scenario";
import { REPORT_FILE, SUMMARY_FILE } from "@vagile/scenario/internal";
import { runScenarioFile } from "@vagile/scenario/node";
import { isEnsembleFile } from "../ensemble/detect.js";
import { interruptible } from "../interrupt.js";
import { print, printLines } from "../print.js";
import { createProgressBar } from "../progress-bar.js";
import { loadRegistry, type PluginOptions } from "../registry.js";
import { alignColumns, countOf, formatNumber } from "../text-layout.js";

const MOST_LINES = 12;
const LONGEST_VALUE = 70;

interface RunOptions extends PluginOptions {
  readonly out: string;
  readonly seed?: number;
  readonly threads?: number;
  readonly maxMegabytes?: number;
  readonly set?: readonly string[];
  readonly replicate?: number;
  readonly resume?: boolean;
  readonly overwrite?: boolean;
  readonly report?: boolean;
  readonly quiet?: boolean;
}

export async function run(scenario: string, options: RunOptions): Promise<void> {
  const { out, seed, threads, set, overwrite, quiet, maxMegabytes, report, replicate } = options;
  const registry = await loadRegistry(options);
  const bar = createProgressBar();
  const onProgress = quiet ? undefined : bar.update;
  const onWarning = (message: string) => {
    bar.clear();
    print("stderr", `warning: ${message}\n`);
  };
  const settings = { out, registry, seed, threads, set, overwrite, onProgress, onWarning };
  const control = { ...settings, maxMegabytes, report, replicate };
  const isMany = await isEnsembleFile(scenario, set);
  if (options.resume && (!isMany || replicate !== undefined)) {
    throw new InputError(
      "--resume continues an ensemble, but this is a single run, which ends whole or leaves nothing. Leave --resume out.",
    );
  }
  const running = isMany
    ? (await import("../ensemble/run.js")).runEnsemble(scenario, control, options)
    : interruptible((signal) => runScenarioFile(scenario, { ...control, signal }));
  const summary = await running.finally(bar.clear);
  if (quiet) return;
  printLines(describeRun(summary, out));
  const page = join(out, REPORT_FILE);
  if (report && existsSync(page)) printLines([`Open ${page} in a browser to see the results.`]);
}

export function describeRun(
  { scenario, seed, warnings, values, outputs }: Summary,
  out: string,
): string[] {
  const warned = warnings.length > 0 ? `, with ${countOf(warnings.length, "warning")}` : "";
  const numbers = Object.entries(values).map(([name, value]) => [name, formatValue(value)]);
  const files = outputs.map((output) => [join(out, output.file), describeOutput(output)]);
  const summaryFile = [join(out, SUMMARY_FILE), "Settings, seed, checksums and values"];
  return [
    `Ran ${String(scenario.model)} with seed ${seed} in ${process.uptime().toFixed(2)} s${warned}.`,
    ...alignColumns(firstFew(numbers), "  "),
    "Wrote",
    ...alignColumns([...firstFew(files), summaryFile], "  "),
  ];
}

function firstFew(rows: string[][]): string[][] {
  const rest = rows.length - MOST_LINES;
  return rest > 1 ? [...rows.slice(0, MOST_LINES), [`and ${rest} more`]] : rows;
}

function formatValue(value: Json): string {
  if (typeof value === "number") return formatNumber(value);
  const text = JSON.stringify(value ?? null, (_, part: unknown) =>
    typeof part === "number" ? Number(formatNumber(part)) : part,
  );
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE - 1)}…` : text;
}

function describeOutput(output: OutputRecord): string {
  if (output.kind === "text") return output.title;
  const size =
    output.kind === "map" ? countOf(output.bandNames.length, "band") : countOf(output.rows, "row");
  return `${output.title} (${size})`;
}
