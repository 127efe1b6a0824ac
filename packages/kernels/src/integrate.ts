import { blaming, countUpTo, describeValue, kernelError, roughly, type Curve } from "./curve.js";
import { runningIntegral, simpson } from "./quadrature.js";

/** The integral runs between these distances; beyond them the density is taken as a power law. */
const SHORTEST = 1e-30;
const LONGEST = 1e30;
/** Between these, where maps live, panels are narrow so that thin rings are seen. */
const FINE_FROM = 1e-7;
const FINE_TO = 1e10;
/** Panel widths as a share of the distance. The second is tried when the first finds no mass. */
const PANEL_WIDTHS = [2 ** -9, 2 ** -14];

const INFINITE_FAR =
  "its density has infinite mass over the plane, or nearly so: far away it must fall faster than " +
  "1 / distance². Cut it off (cauchy and uniform take a radius; in a formula write " +
  "d <= 500 ? … : 0), or use a kernel such as cauchy2d or student-2dt.";
const INFINITE_NEAR =
  "its density has infinite mass around distance 0, or nearly so: there it must rise more " +
  "slowly than 1 / distance². Add a constant to the distance, or cap the density.";

/** The mass of a density over the plane, and the cdf of the distance once that is scaled to 1. */
export function integrate(density: Curve, key: string): { mass: number; cdf: Curve } {
  for (const panelWidth of PANEL_WIDTHS) {
    const result = integrateOver(panelEdges(panelWidth), blaming(density, "density", key), key);
    if (result.mass > 0) return result;
  }
  throw kernelError(
    key,
    "its density is 0 at every distance tried, so it has no mass. Check its scale against " +
      "the map's units; for moves of one length use the fixed kernel.",
  );
}

function panelEdges(fineWidth: number): Float64Array {
  const edges = [];
  for (let edge = SHORTEST; edge < LONGEST;) {
    edges.push(edge);
    edge *= 1 + (edge > FINE_FROM && edge < FINE_TO ? fineWidth : 1 / 8);
  }
  return Float64Array.from(edges);
}

function integrateOver(allEdges: Float64Array, density: Curve, key: string) {
  const onCircle = (distance: number) => {
    const value = density(distance);
    if (Number.isFinite(value) && value >= 0) return 2 * Math.PI * distance * value;
    throw kernelError(
      key,
      `its density gave ${describeValue(value)} at distance ${roughly(distance)}. ` +
        `Return a finite number of 0 or more at every distance, and 0 where nobody lands.`,
    );
  };
  const panels = withoutOverflow(allEdges, density);
  const integral = runningIntegral(onCircle, panels, panels.map(onCircle));
  if (!integral) {
    throw kernelError(key, "its density is too rough to integrate. Smooth it, or give a cdf.");
  }
  const { edges, sums } = integral;
  const last = edges.length - 1;
  const near = powerLawEnd(onCircle, edges[0], 16, sums[last]);
  const far = powerLawEnd(onCircle, edges[last], 1 / 16, sums[last]);
  if (!far || sums[last] === Infinity) throw kernelError(key, INFINITE_FAR);
  if (!near) throw kernelError(key, INFINITE_NEAR);
  const mass = near(edges[0]) + sums[last] + far(edges[last]);
  const nearMass = near(edges[0]);

  const cdf = (distance: number) => {
    if (distance <= 0) return 0;
    const panel = countUpTo(edges, distance) - 1;
    if (panel < 0) return near(distance) / mass;
    if (panel === last) return 1 - far(distance) / mass;
    const from = edges[panel];
    const middle = onCircle((from + distance) / 2);
    const part = simpson(distance - from, onCircle(from), middle, onCircle(distance));
    return (nearMass + Math.min(sums[panel] + part, sums[panel + 1])) / mass;
  };
  return { mass, cdf };
}

/**
 * Drops the extreme distances at which a sound formula such as d^20 exp(-d) overflows to NaN.
 * They are kept, and so reported, unless the density has died away before them.
 */
function withoutOverflow(edges: Float64Array, density: Curve): Float64Array {
  const isDefined = (distance: number) => Number.isFinite(density(distance));
  const first = edges.findIndex(isDefined);
  const last = edges.findLastIndex(isDefined);
  if (first < 0 || (first === 0 && last === edges.length - 1)) return edges;
  const weights = edges.map((distance) => distance ** 2 * density(distance));
  const peak = weights.subarray(first, last + 1).reduce((most, weight) => Math.max(most, weight));
  const hasDied = (index: number) => peak > 0 && weights[index] < 1e-20 * peak;
  return edges.subarray(hasDied(first) ? first : 0, hasDied(last) ? last + 1 : edges.length);
}

/**
 * The mass beyond a distance that lies past one end of the integral, or undefined if it is
 * infinite or cannot be told from that.
 * @param inward - A factor that takes a distance from that end towards the other.
 */
function powerLawEnd(
  onCircle: Curve,
  end: number,
  inward: number,
  bulk: number,
): Curve | undefined {
  const massPerLog = (steps: number) => end * inward ** steps * onCircle(end * inward ** steps);
  const atEnd = massPerLog(0);
  if (atEnd <= 1e-18 * bulk) return () => 0;
  const powerAt = (steps: number) =>
    Math.log(massPerLog(steps + 1) / massPerLog(steps)) / Math.abs(Math.log(inward));
  const power = powerAt(0);
  const doubt = atEnd * Math.abs(1 / power - 1 / powerAt(2));
  if (!(power > 1e-4 && doubt < 1e-6 * bulk)) return undefined;
  return (distance) => (atEnd / power) * Math.exp(-power * Math.abs(Math.log(distance / end)));
}
