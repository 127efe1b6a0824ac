import { pointMassError, type Curve } from "./curve.js";

const SHORTEST = 1e-30;
const LONGEST = 1e30;
/** Point masses with a smaller share of the moves go unnoticed. */
const NOTICED_SHARE = 1e-4;

/** The density over the plane that goes with a cdf of the distance. */
export function differentiate(cdf: Curve, key: string): Curve {
  const jump = cdf(0) > NOTICED_SHARE ? 0 : findJump(cdf, SHORTEST, LONGEST);
  if (jump !== undefined) throw pointMassError(key, jump);
  const atSource = densityAtSource(cdf);
  return (distance) => {
    if (distance === 0) return atSource;
    // The ring widens where it holds so little that rounding in the cdf would show.
    for (let step = distance * 2 ** -18; ; step *= 8) {
      const share = cdf(distance + step) - cdf(distance - step);
      if (share > 1e-9 || step > distance / 1024) {
        return Math.max(0, share) / (4 * Math.PI * distance * step);
      }
    }
  };
}

function findJump(cdf: Curve, from: number, to: number): number | undefined {
  if (!(cdf(to) - cdf(from) > NOTICED_SHARE)) return undefined;
  if (to - from < 1e-14 * to) return to;
  const middle = Math.sqrt(from * to);
  return findJump(cdf, from, middle) ?? findJump(cdf, middle, to);
}

/** The limit of the mean density in ever smaller discs, which may be 0 or infinite. */
function densityAtSource(cdf: Curve): number {
  const [outer, inner] = [1e-6, 1e-9].map((share) => {
    let radius = LONGEST;
    while (radius > SHORTEST && cdf(radius) - cdf(0) > share) radius /= 2;
    return (cdf(radius) - cdf(0)) / (Math.PI * radius ** 2);
  });
  if (inner > 1.1 * outer) return Infinity;
  return inner < outer / 1.1 ? 0 : inner;
}
