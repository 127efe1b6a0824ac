import { mkdirSync, renameSync } from "node:fs";
import { InputError, type Registry } from "@vagile/core";
import { checkOptionNames, messageOf, quote } from "@vagile/core/internal";
import { prepareScenario, runScenario, type PreparedScenario } from "@vagile/scenario";
import { openResultFolder } from "@vagile/scenario/internal/node";
import type { EnsembleDesign } from "../design.js";
import type { ExecuteControl } from "./executor.js";
import { sharedFiles, shareInputs, type SharedInputs } from "./inputs.js";
import { failurePath, remove, runPath, runsPath, scratchPath, writeWhole } from "./layout.js";
import { refuseChanges, type Ensemble } from "./manifest.js";
import { createDoneTest, readRun } from "./status.js";

/** What {@link executeRuns} needs. */
export interface ExecuteOptions extends ExecuteControl {
  /** The models and their plugins, with those of the manifest's `plugins` among them. */
  readonly registry: Registry;
}

/**
 * Does runs one after another in this process, passing over those that are done. Each appears
 * whole or leaves its cause of failure. Only changed inputs, a full disk or an abort stop it.
 */
export async function executeRuns(
  ensemble: Ensemble,
  indices: readonly number[],
  options: ExecuteOptions,
): Promise<void> {
  checkOptionNames("executeRuns", options, ["registry", "signal", "onProgress", "onRun"]);
  for (const index of indices) checkIndex(ensemble.design, index);
  const { registry, signal, onProgress, onRun } = options;
  const run = createRunner(ensemble, registry, await shareInputs(ensemble));
  const isDone = createDoneTest(ensemble);
  for (const [done, index] of indices.entries()) {
    onProgress?.({ phase: "running", done, total: indices.length });
    if (!isDone(index)) await run(index, signal);
    await onRun?.(index);
    // Lets an abort arrive between runs too short to look for one.
    await new Promise((resolve) => setImmediate(resolve));
    signal?.throwIfAborted();
  }
  onProgress?.({ phase: "running", done: indices.length, total: indices.length });
}

export function checkIndex({ runs }: EnsembleDesign, index: number): void {
  if (Number.isInteger(index) && index >= 0 && index < runs) return;
  throw new InputError(`There is no run ${quote(index)}. The runs are numbered 0 to ${runs - 1}.`);
}

/** Gives a function that does one run, and keeps the prepared job for the set's next replicate. */
export function createRunner(ensemble: Ensemble, registry: Registry, inputs: SharedInputs) {
  const { out, design, manifest } = ensemble;
  const files = sharedFiles(ensemble, inputs);
  let latest: { set: number; prepared: Promise<PreparedScenario> } | undefined;

  async function prepare(set: number) {
    const prepared = await prepareScenario(design.scenarioOf(set), { registry, files });
    const changed = manifest.inputs.filter((then) =>
      prepared.inputs.some((now) => now.path === then.path && now.sha256 !== then.sha256),
    );
    refuseChanges(
      out,
      changed.map(({ path }) => path),
    );
    return prepared;
  }

  return async (index: number, signal?: AbortSignal): Promise<void> => {
    const set = Math.floor(index / design.replicates);
    if (latest?.set !== set) latest = { set, prepared: prepare(set) };
    try {
      await writeRun(ensemble, await latest.prepared, index, signal);
      remove(failurePath(out, index));
    } catch (error) {
      signal?.throwIfAborted();
      // A job that threw may be left half-way through a run.
      latest = undefined;
      recordFailure(ensemble, index, error);
    }
  };
}

async function writeRun(
  { out, manifest: { seed } }: Ensemble,
  prepared: PreparedScenario,
  index: number,
  signal?: AbortSignal,
): Promise<void> {
  const scratch = scratchPath(out);
  try {
    mkdirSync(scratch, { recursive: true });
    const store = openResultFolder(scratch, false);
    try {
      await runScenario(prepared, { store, seed, replicate: index, threads: 1, signal });
      store.publish();
    } finally {
      store.release();
    }
    // A task that was queued twice may have got there first, with the same bytes.
    if (readRun(out, index)) return;
    remove(runPath(out, index));
    mkdirSync(runsPath(out), { recursive: true });
    renameSync(scratch, runPath(out, index));
  } finally {
    remove(scratch);
  }
}

/** A full disk is no fault of the run, and would fail all the others too, so it is thrown on. */
export function recordFailure({ out }: Ensemble, index: number, error: unknown): void {
  const cause = messageOf(error).replace(/\S*unfinished-[\w-]+/g, `runs/${index}`);
  if (/\b(ENOSPC|EDQUOT)\b/.test(cause)) {
    throw new InputError(`The disk of ${out} is full. Make room, then continue with --resume.`, {
      file: out,
      cause: error,
    });
  }
  writeWhole(out, failurePath(out, index), `${cause}\n`);
}
