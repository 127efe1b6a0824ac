import type { Estimate } from "@vagile/core";
import { measureMap, SMALLER_MAP, type HeaderInputs } from "@vagile/core/internal";
import { shapeOf } from "../metrics/forms.js";
import { directCost, isIterationBetter, iterativeCost, type SystemSize } from "../solver-costs.js";
import type { Keys, MetricKeys } from "./keys.js";
import { solverFor } from "./solving.js";

/** Bytes of peak resident memory, fitted to measured runs. */
const BYTES = { perMapCell: 8, perNode: 60, perMove: 12, perSteppedNode: 100, perNumber: 8 };
const FILE_BYTES = { perMapValue: 7.6, perField: 22 };

interface ChainSize {
  readonly states: number;
  /** Of the whole grid; 0 for a chain from a matrix. */
  readonly cells: number;
}

function solverBytes(keys: Keys, size: SystemSize, wholeDiagonal: boolean): number {
  const solver = solverFor(keys);
  // The chain chooses before it knows whether its transition is symmetric.
  const asChosen = { ...size, isSymmetric: keys.kappa === undefined };
  const isIterative =
    solver === "auto"
      ? keys.matrix === undefined && isIterationBetter(asChosen)
      : solver === "iterative";
  return isIterative
    ? iterativeCost(size).bytes
    : directCost(size).bytes * (wholeDiagonal ? 1.2 : 1);
}

function shapeOfMetric(metric: MetricKeys) {
  if (metric.pairwise) return "pairs";
  return shapeOf(metric.metric, { ...metric, init: metric.init ? true : undefined });
}

function fileBytes(metric: MetricKeys, { states, cells }: ChainSize): number {
  const shape = shapeOfMetric(metric);
  if (shape === "matrix") return FILE_BYTES.perField * states ** 2;
  if (shape !== "map") return 0;
  const bands = Array.isArray(metric.time) ? metric.time.length : 1;
  return bands * states * (cells > 0 ? FILE_BYTES.perMapValue : FILE_BYTES.perField);
}

/** What the scenario takes on a chain of this size. */
export function estimateChain(keys: Keys, size: ChainSize): Estimate {
  const { directions = 8, kappa, transition } = keys;
  const { states, cells } = size;
  const metrics = Object.values(keys.metrics);
  const nodes = kappa === undefined ? states : states * directions;
  const { resistance, absorption, fidelity, init, causes } = keys;
  const maps = [resistance, absorption, fidelity, init, causes].filter(
    (given) => given !== undefined && typeof given !== "number",
  );
  const mapBytes = cells * BYTES.perMapCell * maps.length;
  const chainBytes = nodes * (BYTES.perNode + BYTES.perMove * directions);
  const solved = metrics.filter(({ time }) => time === undefined);
  const name = typeof transition === "object" ? transition.name : transition;
  const needs = {
    // A formula or a plugin may be symmetric too, but that shows only when the chain is solved.
    isSymmetric:
      kappa === undefined && ["inverse-mean", "mean", "destination"].includes(String(name)),
    wholeDiagonal: solved.some(({ metric, dest }) => metric === "dispersal" && dest === undefined),
  };
  const hasMatrix = metrics.some((metric) => shapeOfMetric(metric) === "matrix");
  // A whole matrix past maxMegabytes is refused in its own words.
  const matrixBytes = Math.min(BYTES.perNumber * states ** 2, (keys.maxMegabytes ?? 1000) * 1e6);
  const cheaper =
    solved.length > 0
      ? " solver: iterative needs less memory than direct, and metrics with a time less still."
      : "";
  return {
    memoryBytes:
      mapBytes +
      chainBytes +
      (solved.length > 0
        ? solverBytes(keys, { states, nodes, isSymmetric: needs.isSymmetric }, needs.wholeDiagonal)
        : 0) +
      (solved.length < metrics.length ? nodes * BYTES.perSteppedNode : 0) +
      (hasMatrix ? matrixBytes : 0),
    // Half of a map is taken to be land until it is read.
    loadingBytes: mapBytes + chainBytes / 2,
    diskBytes: metrics.reduce((sum, metric) => sum + fileBytes(metric, size), 0),
    advice: cells > 0 ? SMALLER_MAP + cheaper : `Use a matrix of fewer states.${cheaper}`,
  };
}

/** As if every cell had data. A matrix has no header, so its size is known only once it is read. */
export async function estimate(keys: Keys, inputs: HeaderInputs): Promise<Estimate> {
  const map = keys.resistance && (await measureMap(inputs, "resistance", keys.resistance));
  const cells = map ? map.cells : 0;
  return estimateChain(keys, { states: cells, cells });
}
