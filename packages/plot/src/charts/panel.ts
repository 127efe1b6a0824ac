import type * as PlotLibrary from "@observablehq/plot";
import { label, moved, paragraph, shorten, stack, textWidth, type Block } from "../svg/markup.js";
import type { Axis } from "./axis.js";

export type Plot = typeof PlotLibrary;

interface Panel {
  readonly x: Axis;
  readonly y: Axis;
  readonly width: number;
  readonly height: number;
  readonly marginLeft: number;
  /** Room inside the axes, so that dots at the ends are whole. */
  readonly inset: number;
  readonly marks: (plot: Plot) => PlotLibrary.Markish[];
}

async function lightDocument(): Promise<Document> {
  if ("document" in globalThis) return globalThis.document;
  const { parseHTML } = await import("linkedom/worker");
  return parseHTML("<html><body></body></html>").document;
}

/** The room that the longest tick label of these vertical axes needs. */
export const marginFor = (axes: readonly Axis[]) =>
  Math.ceil(
    12 + Math.max(12, ...axes.flatMap(({ labels }) => labels.map((text) => textWidth(text)))),
  );

/** One pair of axes. Users' words never pass through Observable Plot, only numbers and colours. */
export async function drawPanel(panel: Panel): Promise<Block> {
  const [plot, document] = await Promise.all([import("@observablehq/plot"), lightDocument()]);
  const { x, y, width, height, marginLeft, inset } = panel;
  const drawn = plot.plot({
    ...{ document, width, height, marginLeft, marginTop: 8, marginBottom: 24 },
    marginRight: Math.max(8, textWidth(x.labels.at(-1) ?? "") / 2),
    x: { ...x.scale, inset, line: true },
    y: { ...y.scale, insetTop: inset, insetBottom: Math.max(4, inset), grid: true },
    color: { type: "identity" },
    r: { type: "identity" },
    marks: panel.marks(plot),
  });
  drawn.querySelector("style")?.remove();
  const markup = `<g text-anchor="middle">${drawn.innerHTML}</g>`;
  return stack([paragraph(y.title, width), { markup, width, height }], 2);
}

/** The title under the horizontal axis. */
export function axisTitle({ title }: Axis, width: number, marginLeft: number): Block {
  const text = label(shorten(title, width - marginLeft), 0, 8, { "text-anchor": "middle" });
  return { markup: moved(text, (width + marginLeft) / 2, 0), width, height: 12 };
}
