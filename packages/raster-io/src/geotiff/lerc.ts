import Lerc from "lerc";
import type { Layout } from "./layout.js";
import type { Samples } from "./samples.js";

/** Unpacks a LERC block with its holes as NaN; geotiff's own decoder turns them into 0. */
export function decodeLerc(
  bytes: Uint8Array,
  { blockWidth, stride }: Layout,
  rows: number,
): Samples {
  const { width, height, dimCount, pixels, mask } = Lerc.decode(new Uint8Array(bytes).buffer, {
    returnPixelInterleavedDims: true,
  });
  if (width !== blockWidth || height < rows || dimCount > stride || dimCount < stride - 1) {
    throw new RangeError(`it holds ${height} × ${width} × ${dimCount} values`);
  }
  const [stored] = pixels;
  if (!mask && dimCount === stride) return stored;
  // An alpha band is stored as the mask alone, so the 1 that remains marks its cell as opaque.
  const values = new Float64Array(width * rows * stride).fill(1);
  for (let cell = 0; cell < width * rows; cell++) {
    if (mask?.[cell] === 0) values.fill(NaN, cell * stride, (cell + 1) * stride);
    else
      for (let at = 0; at < dimCount; at++)
        values[cell * stride + at] = stored[cell * dimCount + at];
  }
  return values;
}
