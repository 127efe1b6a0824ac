import { describeBytes } from "@vagile/core/internal";
import type { CheckResult } from "@vagile/scenario";
import { checkScenarioFile } from "@vagile/scenario/node";
import { EXIT_CODES } from "../failure.js";
import { printLines } from "../print.js";
import { loadRegistry, type PluginOptions } from "../registry.js";
import { countOf } from "../text-layout.js";

interface CheckOptions extends PluginOptions {
  readonly set?: readonly string[];
  readonly maxMegabytes?: number;
  readonly json?: boolean;
}

export async function check(scenario: string, options: CheckOptions): Promise<void> {
  const { set, maxMegabytes, json } = options;
  const registry = await loadRegistry(options);
  const result = await checkScenarioFile(scenario, { registry, set, maxMegabytes });
  printLines(json ? [JSON.stringify(result, null, 2)] : describeCheck(scenario, result));
  if (result.problems.length > 0) process.exitCode = EXIT_CODES.input;
}

/** An estimate is not worth three digits. */
const roughly = (bytes: number) => describeBytes(Number(Math.max(bytes, 1e5).toPrecision(2)));

function describeCheck(scenario: string, { problems, warnings, estimate }: CheckResult): string[] {
  const verdict = problems.length > 0 ? countOf(problems.length, "problem") : "no problems";
  const warned = warnings.length > 0 ? ` and ${countOf(warnings.length, "warning")}` : "";
  const needs = estimate
    ? [
        `Memory: about ${roughly(estimate.memoryBytes)}`,
        `Disk: about ${roughly(estimate.diskBytes)}`,
      ]
    : [];
  return [
    ...problems.map(({ message }) => `error: ${message}`),
    ...warnings.map((message) => `warning: ${message}`),
    `${scenario} has ${verdict}${warned}.`,
    ...needs,
  ];
}
