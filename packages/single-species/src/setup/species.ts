import * as boundaries from "@vagile/boundaries";
import { createRegistry, InputError, resolvePlugin } from "@vagile/core";
import type { Band, Growth, RecordChoice, Registry, Settlement } from "@vagile/core";
import { checkRecord } from "@vagile/core/internal";
import * as growth from "@vagile/growth";
import * as kernels from "@vagile/kernels";
import { doubtKernelUnit, planDispersal, type DispersalPlan } from "../dispersal/plan.js";
import type { Landscape } from "../landscape.js";
import type { Traits } from "../options.js";
import type { CapacitySeries } from "./capacity.js";

/** One species, checked and ready to run. */
export interface Species extends Required<
  Pick<Traits, "r" | "rSd" | "capacitySd" | "capacityNoise" | "expected">
> {
  readonly name: string;
  readonly initial: Band;
  readonly capacity: CapacitySeries;
  readonly growth: Growth;
  readonly settlement: Settlement;
  readonly plan: DispersalPlan;
}

/** Everything that a run needs, apart from its seed. */
export interface Setup {
  readonly landscape: Landscape;
  readonly species: readonly Species[];
  readonly time: number;
  readonly burn: number;
  readonly record: RecordChoice;
  readonly warnings: readonly string[];
}

/** Adds the kernels, growth functions, settlement rules and boundaries. */
export function registerParts(registry: Registry): void {
  for (const part of [kernels, growth, boundaries]) part.register(registry);
}

export const DEFAULT_PLUGINS = {
  growth: "gompertz",
  settlement: "K2N",
  boundary: "absorbing",
} as const;

/** Creates a species' plugins. `keyOf` gives the option that chose each, for messages. */
export function prepareRules(
  traits: Pick<Traits, "growth" | "kernel" | "settlement" | "boundary">,
  landscape: Landscape,
  registry: Registry | undefined,
  keyOf: (kind: "growth" | "kernel" | "settlement" | "boundary") => string = (kind) => kind,
) {
  if (!registry) registerParts((registry = createRegistry()));
  const {
    growth = DEFAULT_PLUGINS.growth,
    settlement = DEFAULT_PLUGINS.settlement,
    boundary = DEFAULT_PLUGINS.boundary,
  } = traits;
  const keys = { kernel: keyOf("kernel"), boundary: keyOf("boundary") };
  const kernel = resolvePlugin("kernel", traits.kernel, registry, keys.kernel);
  const edges = resolvePlugin("boundary", boundary, registry, keys.boundary);
  const plan = planDispersal(landscape, kernel, edges, keys);
  return {
    growth: resolvePlugin("growth", growth, registry, keyOf("growth")),
    settlement: resolvePlugin("settlement", settlement, registry, keyOf("settlement")),
    plan,
    warning: doubtKernelUnit(landscape, kernel, plan, keys.kernel),
  };
}

/** The checked number of steps; without `time`, the last step that a capacity is given for. */
export function checkTime(
  { time: given, burn, record }: { time?: number; burn: number; record: RecordChoice },
  capacityTimes: readonly number[] | undefined,
): number {
  const time = given ?? (capacityTimes && Math.max(...capacityTimes));
  if (time === undefined) {
    throw new InputError("time is missing: give the number of steps, 2 or more.", { key: "time" });
  }
  if (burn >= time) {
    throw new InputError(`burn must be below time (${time}), got ${burn}. Lower it.`, {
      key: "burn",
    });
  }
  checkRecord(record, 1, time - burn);
  return time;
}
