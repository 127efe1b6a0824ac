import FFT from "fft.js";

/** The shortest transform that holds `length` values. */
export const fourierSize = (length: number) => 2 ** Math.ceil(Math.log2(Math.max(2, length)));

/** A transform with its own buffers, which hold real and imaginary parts in turn. */
export function createFourier(size: number) {
  const fft = new FFT(size);
  const input = new Float64Array(2 * size);
  const output = new Float64Array(2 * size);
  const run = () => {
    fft.transform(output, input);
    return output;
  };
  /** Replaces the first half of an even, real cycle, middle included, by that of its spectrum. */
  const evenSpectrum = (half: Float64Array) => {
    for (let at = 0; at < size; at++) {
      input[2 * at] = half[Math.min(at, size - at)];
      input[2 * at + 1] = 0;
    }
    run();
    for (let at = 0; at < half.length; at++) half[at] = output[2 * at];
  };
  return { input, run, evenSpectrum };
}
