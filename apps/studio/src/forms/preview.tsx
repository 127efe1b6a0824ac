import { useEffect, useState } from "preact/hooks";
import { engine, isCancelled } from "../engine/client.js";
import type { Preview, PreviewRequest } from "../engine/protocol.js";
import type { Path } from "./props.js";
import { isList } from "./shapes.js";
import { useForm } from "./slot.js";
import { inMapUnits } from "./units.js";

const [WIDTH, HEIGHT, TOP, BOTTOM] = [300, 124, 20, 94];
const TYPING_MILLISECONDS = 150;

const short = (value: number) => Number(value.toPrecision(2)).toLocaleString("en");

function Chart({ points, xLabel, yLabel }: Preview) {
  const finite = points.filter(([, y]) => Number.isFinite(y));
  const reach = points[points.length - 1][0];
  const [low, high] = [Math.min, Math.max].map((end) => end(0, ...finite.map(([, y]) => y)));
  const across = (x: number) => (x / reach) * WIDTH;
  const down = (y: number) => BOTTOM - ((y - low) / (high - low || 1)) * (BOTTOM - TOP);
  const line = finite.map(([x, y]) => `${across(x).toFixed(1)},${down(y).toFixed(1)}`).join(" ");
  const power = 10 ** Math.floor(Math.log10(reach / 2));
  const step = power * ([1, 2, 5].find((times) => reach / (power * times) <= 5) ?? 5);
  const ticks = [0, 1, 2, 3, 4].map((at) => at * step).filter((x) => x < 0.93 * reach);
  return (
    <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`${yLabel} against ${xLabel}`}>
      <text y="11">{yLabel}</text>
      <polygon points={`0,${down(0)} ${line} ${WIDTH},${down(0)}`} />
      <path d={`M0,${down(0)}H${WIDTH}${ticks.map((x) => `M${across(x)},${BOTTOM}v4`).join("")}`} />
      <polyline points={line} />
      {ticks.map((x) => (
        <text key={x} x={across(x)} y={BOTTOM + 14} text-anchor={x > 0 ? "middle" : "start"}>
          {short(x)}
        </text>
      ))}
      <text x={WIDTH} y={HEIGHT - 3} text-anchor="end">
        {xLabel}
      </text>
    </svg>
  );
}

/** The scenario's growth rate; from a list by species, that of the species at `path`. */
function rateAt(r: unknown, path: Path): number | undefined {
  const rate = isList(r) ? r[path.find((step) => typeof step === "number") ?? 0] : r;
  return typeof rate === "number" ? rate : undefined;
}

type PreviewProps = Pick<PreviewRequest, "kind" | "choice"> & { readonly path: Path };

/** The shape of a kernel or a growth function. The check says why, when there is none to draw. */
export function PluginPreview({ kind, choice, path }: PreviewProps) {
  const { values, mapUnit } = useForm();
  const [preview, setPreview] = useState<Preview>();
  const request = { kind, choice, r: kind === "growth" ? rateAt(values.r, path) : undefined };
  useEffect(() => {
    const controller = new AbortController();
    const timer = setTimeout(() => {
      engine.preview(request, controller.signal).then(setPreview, (error: unknown) => {
        if (!isCancelled(error)) setPreview(undefined);
      });
    }, TYPING_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [JSON.stringify(request)]);
  if (!preview) return null;
  return (
    <figure class="form-preview">
      <Chart {...preview} xLabel={inMapUnits(preview.xLabel, mapUnit)} />
      <figcaption class="form-help">{inMapUnits(preview.caption, mapUnit)}</figcaption>
    </figure>
  );
}
