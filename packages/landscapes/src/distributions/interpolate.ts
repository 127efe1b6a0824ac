const STEPS_PER_UNIT = 128;
const FARTHEST_SCORE = 5;
const RELATIVE_ERROR = 1e-9;

/**
 * A quick stand-in for a slow, positive, rising function of a normal score: cubics through its
 * logarithm. Each is checked at its middle, and where one is off, the function itself is used.
 */
export function interpolate(exact: (score: number) => number): (score: number) => number {
  const steps = 2 * FARTHEST_SCORE * STEPS_PER_UNIT;
  const exactAt = (position: number) => exact(position / STEPS_PER_UNIT - FARTHEST_SCORE);
  const values = new Float64Array(steps + 1).map((_, step) => exactAt(step));
  const logs = values.map(Math.log);
  const cubic = (step: number, t: number) => {
    const inner = ((t + 1) * (t - 2) * ((t - 1) * logs[step] - t * logs[step + 1])) / 2;
    const outer = (t * (t - 1) * ((t + 1) * logs[step + 2] - (t - 2) * logs[step - 1])) / 6;
    return Math.min(values[step + 1], Math.max(values[step], Math.exp(inner + outer)));
  };
  const trusted = new Uint8Array(steps);
  for (let step = 1; step < steps - 1; step++) {
    const error = Math.abs(cubic(step, 0.5) / exactAt(step + 0.5) - 1);
    trusted[step] = error < RELATIVE_ERROR ? 1 : 0;
  }
  return (score) => {
    const position = (score + FARTHEST_SCORE) * STEPS_PER_UNIT;
    const step = Math.floor(position);
    return trusted[step] ? cubic(step, position - step) : exact(score);
  };
}
