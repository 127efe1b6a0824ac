import { summarizeValues, type ValueSummary } from "@vagile/plot/colors";
import type { ViewerFrame, ViewerMap } from "@vagile/report/viewer";

const summaryOf = (frames: readonly ViewerFrame[]) =>
  frames.reduce<ValueSummary | undefined>(
    (sum, { values }) => summarizeValues(values, sum),
    undefined,
  );

/** Side by side, a colour must mean the same value in every map. */
export function onOneScale(maps: readonly (ViewerMap | undefined)[]) {
  const present = maps.filter((map) => map !== undefined);
  if (present.length < 2) return maps;
  if (present[0].bands === "time") {
    const summary = summaryOf(present.flatMap(({ frames }) => frames));
    return maps.map((map) => map && { ...map, summary });
  }
  const ofLayer = (at: number) => summaryOf(present.flatMap(({ frames }) => frames.at(at) ?? []));
  return maps.map(
    (map) =>
      map && {
        ...map,
        frames: map.frames.map((frame, at) => ({ ...frame, summary: ofLayer(at) })),
      },
  );
}
