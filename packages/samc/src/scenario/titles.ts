import type { MetricName } from "../metrics/forms.js";
import type { MetricKeys } from "./keys.js";

/** What a result is, for one walker and for a whole `init`. */
const MEANINGS: Record<MetricName, readonly [one: string, unit: string, many?: string]> = {
  distribution: ["Chance of presence", "probability", "Numbers present"],
  visitation: ["Expected visits", "visits"],
  "visitation-net": ["Net flow", "net visits"],
  mortality: ["Chance of absorption", "probability", "Numbers absorbed"],
  survival: ["Expected lifespan", "steps"],
  dispersal: ["Chance of arrival", "probability", "Numbers arriving"],
  "cond-passage": ["Mean time to first arrival", "steps"],
  absorption: ["Chance of absorption", "probability", "Numbers absorbed"],
};

function timeWords({ metric, time }: MetricKeys): string {
  if (time === undefined) return "";
  if (Array.isArray(time)) return " over time";
  return ` ${metric === "distribution" ? "after" : "within"} ${time} ${time === 1 ? "step" : "steps"}`;
}

function partWords({ metric, origin, dest, init, pairwise }: MetricKeys, state: string): string {
  if (pairwise) return " between each pair";
  if (init) return "";
  if (origin !== undefined) return " from the origin";
  if (dest !== undefined) return ` at the destination, by starting ${state}`;
  const hasNoDest = metric === "survival" || metric === "absorption";
  return hasNoDest ? `, by starting ${state}` : ` between all ${state}s`;
}

/** The title and unit of a metric's map or table. */
export function describeResult(keys: MetricKeys, onMap: boolean) {
  const [one, unit, many] = MEANINGS[keys.metric];
  const counted = keys.init ? many : undefined;
  const cause = keys.cause === undefined ? "" : ` by ${keys.cause}`;
  const part = partWords(keys, onMap ? "cell" : "state");
  return {
    title: `${counted ?? one}${cause}${timeWords(keys)}${part}`,
    unit: counted ? "individuals" : unit,
  };
}
