import type { OutputClass } from "@vagile/core";
import { validate } from "@vagile/core/internal";
import * as z from "zod";
import { createColorScale } from "../colors/scale.js";
import { CLASS_COLORS } from "../colors/schemes.js";
import { summarizeValues } from "../colors/value-summary.js";
import { figure, figureKeys, MARGIN, type FigureOptions } from "../svg/figure.js";
import { legendRows, swatchEntries } from "../svg/legend.js";
import { createAxis, type Axis } from "./axis.js";
import { axisTitle, drawPanel, marginFor, type Plot } from "./panel.js";
import { checkColumns, labelOf, labelsKey, numberIn, rowsKey, type Row } from "./rows.js";

/** What {@link drawScatter} takes. A table's declared `points` can be spread into it. */
export interface ScatterOptions extends FigureOptions {
  /** The table. */
  readonly rows: readonly Row[];
  /** The column along the horizontal axis. */
  readonly x: string;
  /** The column along the vertical axis. */
  readonly y: string;
  /** The column that colours the points: class numbers, or names. */
  readonly class?: string;
  /** The labels and colours of the classes. */
  readonly classes?: readonly OutputClass[];
  /** What to call each column, with its unit. */
  readonly labels?: Readonly<Record<string, string>>;
  /** Of the panel, in pixels. */
  readonly height?: number;
}

const schema = z.strictObject({
  ...figureKeys,
  rows: rowsKey,
  x: z.string(),
  y: z.string(),
  class: z.string().optional(),
  classes: z
    .array(z.object({ value: z.number(), label: z.string(), color: z.string().optional() }))
    .default([]),
  labels: labelsKey,
  height: z.number().min(80).max(8000).optional(),
});

interface Dot {
  readonly x: number;
  readonly y: number;
  readonly color: string;
}

/** Each row's colour, and the legend of the classes that occur. */
function colorRows(
  rows: readonly Row[],
  column: string | undefined,
  declared: readonly OutputClass[],
) {
  if (column === undefined) return { colors: rows.map(() => CLASS_COLORS[0]), swatches: [] };
  const classes = [...declared];
  const named = new Map(classes.map(({ label, value }) => [label, value]));
  const values = rows.map((row) => {
    const field = String(row[column] ?? "NA");
    if (field === "NA" || Number.isFinite(Number(field))) return Number(field);
    // Halves cannot be mistaken for a class number.
    const value = named.get(field) ?? named.size + 0.5;
    if (!named.has(field)) classes.push({ value, label: field });
    named.set(field, value);
    return value;
  });
  const scale = createColorScale(summarizeValues(values), { classes });
  const colors = values.map((value) => scale.palette[scale.indexOf(value)]);
  const used = new Set(colors);
  return { colors, swatches: scale.swatches.filter(({ color }) => used.has(color)) };
}

/** One dot of each colour in each small square, since more would only hide each other. */
function withoutHidden(dots: readonly Dot[], x: Axis, y: Axis): Dot[] {
  const square = (value: number, { domain: [low, high] }: Axis) =>
    Math.round((200 * (value - low)) / (high - low));
  const keyOf = (dot: Dot) => `${square(dot.x, x)} ${square(dot.y, y)} ${dot.color}`;
  return [...new Map(dots.map((dot) => [keyOf(dot), dot])).values()];
}

/** Draws two columns of a table as points, and gives the text of an SVG file. */
export async function drawScatter(options: ScatterOptions): Promise<string> {
  const settings = validate(schema, options, { label: "drawScatter" });
  const { rows, labels } = settings;
  checkColumns(rows, [settings.x, settings.y, settings.class]);
  const width = settings.width - 2 * MARGIN;
  const height = settings.height ?? Math.min(440, width * 0.8);
  const { colors, swatches } = colorRows(rows, settings.class, settings.classes);
  const dots = rows
    .map((row, at) => ({
      x: numberIn(row, settings.x),
      y: numberIn(row, settings.y),
      color: colors[at],
    }))
    .filter((dot) => !Number.isNaN(dot.x + dot.y));
  const axisOf = (key: "x" | "y", count: number) =>
    createAxis(
      dots.map((dot) => dot[key]),
      { title: labelOf(labels, settings[key]), count },
    );
  const [x, y] = [axisOf("x", width / 100), axisOf("y", Math.max(2, height / 60))];
  const marginLeft = marginFor([y]);
  const style = {
    r: dots.length > 200 ? 2.5 : 4,
    fill: "color",
    stroke: "#555555",
    strokeWidth: 0.4,
  };
  const marks = (plot: Plot) => [plot.dot(withoutHidden(dots, x, y), { x: "x", y: "y", ...style })];
  const panel = await drawPanel({ x, y, width, height, marginLeft, inset: 10, marks });
  return figure(
    [legendRows(swatchEntries(swatches, width), width), panel, axisTitle(x, width, marginLeft)],
    settings,
    `${y.title} against ${x.title}`,
  );
}
