import { resolvePlugin, type PluginChoice } from "@vagile/core";
import { kernelCdf } from "@vagile/kernels";
import type { Preview, PreviewRequest } from "./protocol.js";
import { registry } from "./registry.js";

const POINTS = 120;
const CAPACITY = 100;

const rounded = (value: number) => Number(value.toPrecision(3)).toLocaleString("en");

/** The distance within which a share of moves ends, by bisection of its logarithm. */
function quantile(cdf: (distance: number) => number, share: number): number {
  if (cdf(0) >= share) return 0;
  let [low, high] = [-30, 60];
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    if (cdf(Math.exp(middle)) < share) low = middle;
    else high = middle;
  }
  return Math.exp(high);
}

function previewKernel({ choice }: PreviewRequest): Preview {
  const cdf = kernelCdf(resolvePlugin("kernel", choice as PluginChoice<"kernel">, registry));
  const [median, most, nearlyAll] = [0.5, 0.95, 0.99].map((share) => quantile(cdf, share));
  const step = (Math.min(1.1 * nearlyAll, 10 * median || Infinity) || 1) / POINTS;
  // The share that ends in each ring stays finite where a density does not.
  const points = Array.from({ length: POINTS }, (_, ring) => {
    const share = cdf((ring + 1) * step) - (ring > 0 ? cdf(ring * step) : 0);
    return [(ring + 0.5) * step, Math.max(0, share)] as const;
  });
  return {
    points,
    xLabel: "Distance moved, in map units",
    yLabel: "Share of moves",
    caption: `Half of all moves end within ${rounded(median)} map units, and 95% within ${rounded(most)}.`,
  };
}

function previewGrowth({ choice, r = 0.5 }: PreviewRequest): Preview {
  const grow = resolvePlugin("growth", choice as PluginChoice<"growth">, registry);
  const points = Array.from({ length: POINTS + 1 }, (_, at) => {
    const now = (1.25 * CAPACITY * at) / POINTS;
    return [now, now > 0 ? grow(now, r, CAPACITY) - now : 0] as const;
  });
  return {
    points,
    xLabel: "Individuals in a cell",
    yLabel: "Change in one step",
    caption: `With r = ${rounded(r)} and a capacity of ${CAPACITY}. Numbers rise where the curve is above zero.`,
  };
}

export const drawPreview = (request: PreviewRequest): Preview =>
  request.kind === "kernel" ? previewKernel(request) : previewGrowth(request);
