import type { CrsDefinition } from "@vagile/core/internal";
import { standardEllipsoid } from "./datums.js";

export type Parameters = Partial<Record<string, number>>;

const CONES = ["aea", "lcc", "eqdc"];
const CYLINDERS = ["merc", "cea", "eqc"];

/** A scale that is given by its parallel, as the scale at the equator. */
function equatorScale({ rf = 0, lat_ts = 0 }: Parameters): number {
  const [flattening, latitude] = [rf && 1 / rf, (lat_ts * Math.PI) / 180];
  const squared = flattening * (2 - flattening) * Math.sin(latitude) ** 2;
  return Math.cos(latitude) / Math.sqrt(1 - squared);
}

/** Settles the parameters that one projection can state in several ways. */
function respell(projection: string, given: Parameters): [string, Parameters] {
  const { lat_0 = 0, lat_1, lat_2, lat_ts = lat_1 ?? 0, alpha, gamma = alpha } = given;
  if (CONES.includes(projection)) {
    const first = lat_1 ?? lat_0;
    const pair = [first, lat_2 ?? (projection === "lcc" ? first : 0)];
    return [projection, { ...given, lat_1: Math.min(...pair), lat_2: Math.max(...pair) }];
  }
  if (projection === "merc" && lat_ts !== 0) {
    return [projection, { ...given, lat_1: 0, lat_ts: 0, k: equatorScale({ ...given, lat_ts }) }];
  }
  if (CYLINDERS.includes(projection)) return [projection, { ...given, lat_1: 0, lat_ts }];
  if (projection === "polar") {
    const parallel = lat_ts || lat_0;
    return respell("stere", {
      ...given,
      lat_1: 0,
      lat_0: parallel < 0 ? -90 : 90,
      lat_ts: parallel,
    });
  }
  if (projection === "stere" && Math.abs(lat_ts) === 90) return ["stere", { ...given, lat_ts: 0 }];
  if (projection === "omerc" && alpha === 90 && gamma === 90 && !given.no_uoff) {
    return ["somerc", { ...given, alpha: 0, gamma: 0 }];
  }
  return [projection, projection === "omerc" ? { ...given, gamma } : given];
}

/** The one form of a definition; undefined if a number is missing or unreadable. */
export function canonical(given: CrsDefinition): CrsDefinition | undefined {
  const { a = NaN, rf = NaN } = given.parameters;
  const [projection, all] = respell(given.projection, {
    ...{ k: 1, to_meter: 1, ...given.parameters },
    ...standardEllipsoid({ a, rf }),
  });
  const stated = Object.entries(all).filter(([, value]) => value !== 0 && value !== undefined);
  if (!stated.every(([, value]) => Number.isFinite(value))) return undefined;
  const { datum, shift } = given;
  const parameters = Object.fromEntries(stated);
  return { projection, parameters, ...(datum && { datum }), ...(shift && { shift }) };
}

export function utmParameters(zone: number, south: boolean): Parameters {
  return { lon_0: 6 * zone - 183, k: 0.9996, x_0: 500_000, y_0: south ? 10_000_000 : 0 };
}
