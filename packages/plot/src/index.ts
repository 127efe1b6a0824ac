export type { Transform } from "./charts/axis.js";
export { drawCurves, type CurvesOptions } from "./charts/curves.js";
export type { Row } from "./charts/rows.js";
export { drawScatter, type ScatterOptions } from "./charts/scatter.js";
export type { FigureOptions } from "./svg/figure.js";
