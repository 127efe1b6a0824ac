import type { PluginKind } from "./plugin.js";

/** How to tell a sound product of `create`, and how to make one from a bare function. */
interface ProductRule {
  /** The product is an object with one of these functions; none means that it is a function. */
  readonly members: readonly string[];
  readonly bareMember?: string;
}

const RULES: Record<PluginKind, ProductRule> = {
  growth: { members: [] },
  kernel: { members: ["cdf", "density", "sample"], bareMember: "density" },
  boundary: { members: ["loss"], bareMember: "loss" },
  settlement: { members: [] },
  transition: { members: [] },
  design: { members: ["start"] },
  "observation-error": { members: [] },
  format: { members: ["open", "createWriter"] },
  model: { members: ["prepare"] },
};

export const PLUGIN_KINDS = Object.keys(RULES) as PluginKind[];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value as a product of that kind, or undefined if it is none. */
export function asProduct(kind: PluginKind, value: unknown): unknown {
  const { members, bareMember } = RULES[kind];
  if (typeof value === "function") {
    if (members.length === 0) return value;
    return bareMember ? { [bareMember]: value } : undefined;
  }
  const sound = isRecord(value) && members.some((name) => typeof value[name] === "function");
  return sound ? value : undefined;
}

export function describeProduct(kind: PluginKind): string {
  const { members } = RULES[kind];
  return members.length === 0 ? "a function" : `an object with a function ${members.join(" or ")}`;
}
