/** Smaller values become 0: arithmetic on subnormal numbers is many times slower. */
export const NEGLIGIBLE = 1e-280;

/** One way to carry out an iteration. */
export interface Stepper {
  /** The most steps that one call of `advance` takes, few enough for prompt cancelling. */
  readonly stride: number;
  /** `wanted` says that `read` comes next. */
  advance(steps: number, wanted: boolean): void | Promise<void>;
  /** A copy of x. */
  read(): Float64Array;
  close?(): Promise<void>;
}
