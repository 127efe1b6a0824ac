import {
  defineKernel,
  InputError,
  isInputError,
  type Kernel,
  type PluginChoice,
  type PluginContext,
} from "@vagile/core";
import { messageOf } from "@vagile/core/internal";
import * as z from "zod";
import type { Curve } from "./curve.js";
import { kernelCdf, normalizedDensity } from "./derive.js";

/** Each move follows one of several kernels, picked in proportion to their weights. */
export const mixture = defineKernel({
  name: "mixture",
  description: "Each move follows one of several kernels, picked by weight",
  parameters: z.strictObject({
    parts: z
      .array(
        z.strictObject({
          // Resolving checks it; a library caller may pass a function, which no schema describes.
          kernel: (z.unknown() as z.ZodType<PluginChoice<"kernel">>)
            .meta({ input: "plugin", kind: "kernel" })
            .describe("Any kernel of finite mass"),
          weight: z.number().nonnegative().describe("Its share of the moves, relative to the rest"),
        }),
      )
      .min(1)
      .refine(
        (parts) => parts.length === 0 || parts.some(({ weight }) => weight !== 0),
        "needs a weight above 0.",
      )
      .describe("The kernels to mix, each as { kernel, weight }"),
  }),
  create({ parts }, context) {
    const used = parts
      .map(({ kernel, weight }, index) => {
        const key = `parts.${index}.kernel`;
        return { kernel: resolvePart(kernel, key, context), weight, key };
      })
      .filter(({ weight }) => weight > 0);
    const mix = (curveOf: (kernel: Kernel, key: string) => Curve): Curve => {
      const curves = used.map(({ kernel, key }) => curveOf(kernel, key));
      const total = used.reduce((sum, { weight }) => sum + weight, 0);
      return (distance) => {
        let sum = 0;
        for (let i = 0; i < curves.length; i++) sum += used[i].weight * curves[i](distance);
        return sum / total;
      };
    };
    const cdf = mix(kernelCdf);
    try {
      return { cdf, density: mix(normalizedDensity) };
    } catch (error) {
      // A part with a point mass leaves the mixture without a density, which few models need.
      if (isInputError(error)) return { cdf };
      throw error;
    }
  },
});

function resolvePart(choice: PluginChoice<"kernel">, key: string, context?: PluginContext): Kernel {
  if (!context) {
    throw new InputError("A mixture must look up its parts: create it with resolvePlugin.");
  }
  try {
    return context.resolve("kernel", choice);
  } catch (cause) {
    throw new InputError(`in ${key}, ${messageOf(cause)}`, { key, cause });
  }
}
