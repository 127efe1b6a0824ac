// Arithmetic on lines of numbers for src/convolver.ts. Every parameter that ends in At is an address.

/** line[i] = Σ weights[k] · source[i − k], eight places at a time. */
export function convolve(
  sourceAt: usize,
  weightsAt: usize,
  taps: usize,
  lineAt: usize,
  length: usize,
): void {
  const weightsEnd = weightsAt + 8 * taps;
  for (const end = lineAt + 8 * length; lineAt < end; lineAt += 64, sourceAt += 64) {
    let first = f64x2.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let weightAt = weightsAt, at = sourceAt; weightAt < weightsEnd; weightAt += 8, at -= 8) {
      const weight = v128.load64_splat(weightAt);
      first = f64x2.add(first, f64x2.mul(weight, v128.load(at)));
      second = f64x2.add(second, f64x2.mul(weight, v128.load(at, 16)));
      third = f64x2.add(third, f64x2.mul(weight, v128.load(at, 32)));
      fourth = f64x2.add(fourth, f64x2.mul(weight, v128.load(at, 48)));
    }
    v128.store(lineAt, first);
    v128.store(lineAt, second, 16);
    v128.store(lineAt, third, 32);
    v128.store(lineAt, fourth, 48);
  }
}

export function add(lineAt: usize, length: usize, sumAt: usize): void {
  for (const end = lineAt + 8 * (length & ~1); lineAt < end; lineAt += 16, sumAt += 16) {
    v128.store(sumAt, f64x2.add(v128.load(sumAt), v128.load(lineAt)));
  }
  if (length & 1) store<f64>(sumAt, load<f64>(sumAt) + load<f64>(lineAt));
}
