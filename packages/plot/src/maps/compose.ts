import type { RasterSource } from "@vagile/core";
import type { Checkpoint } from "@vagile/core/internal";
import { createColorScale } from "../colors/scale.js";
import type { ColorScale } from "../colors/types.js";
import { summarizeValues, type ValueSummary } from "../colors/value-summary.js";
import { figure, MARGIN } from "../svg/figure.js";
import { legendColumn } from "../svg/legend.js";
import { moved, textWidth } from "../svg/markup.js";
import { cellImage } from "./cell-image.js";
import { layOut, placePanels } from "./layout.js";
import type { Layer, MapSettings } from "./options.js";

const LEGEND_GAP = 28;

/** One scale for every band that is to be drawn. */
export async function sharedScale(
  { layers, bands, colors }: MapSettings,
  checkpoint: Checkpoint,
): Promise<ColorScale> {
  let values: ValueSummary | undefined;
  for (const [done, band] of bands.entries()) {
    await checkpoint("finding the range", done, bands.length);
    for (const { source } of layers) values = summarizeValues(await source.readBand(band), values);
  }
  return createColorScale(values ?? {}, colors);
}

function bandLabel({ bandNames, bandCount }: RasterSource, band: number): string {
  const name = bandNames?.[band] ?? "";
  if (/^t_\d+$/.test(name)) return `Step ${name.slice(2)}`;
  return bandCount === 1 ? "" : name || `Band ${band + 1}`;
}

function listPanels({ layers, transpose }: MapSettings, bands: readonly number[]) {
  const panel = ({ label, source }: Layer, band: number) => {
    const caption = [label, bandLabel(source, band)].filter(Boolean);
    return { source, band, caption };
  };
  return transpose
    ? bands.flatMap((band) => layers.map((layer) => panel(layer, band)))
    : layers.flatMap((layer) => bands.map((band) => panel(layer, band)));
}

/** Captions take one line if all fit. All, since the frames of an animation must be of one size. */
function arrange(settings: MapSettings, bands: readonly number[], width: number) {
  const { layers, transpose } = settings;
  const isTable = layers.length > 1 && bands.length > 1;
  const columns = settings.columns ?? (isTable ? (transpose ? layers : bands).length : undefined);
  const room = { panels: layers.length * bands.length, columns, width };
  const captions = listPanels(settings, settings.bands).map(({ caption }) => caption);
  const captionLines = captions.reduce((most, { length }) => Math.max(most, length), 0);
  const layout = layOut(settings, { ...room, captionLines: Math.min(1, captionLines) });
  const oneLine = captions.every((caption) => textWidth(caption.join(" · ")) <= layout.width);
  return { oneLine, layout: oneLine ? layout : layOut(settings, { ...room, captionLines }) };
}

/** The SVG of some bands. Their images hold `sharpness` pixels for each of the picture's. */
export async function composeMap(
  settings: MapSettings,
  scale: ColorScale,
  bands: readonly number[],
  sharpness: number,
): Promise<string> {
  const { grid, unit } = settings;
  const listed = listPanels(settings, bands);
  const legendRoom = Math.min(190, settings.width * 0.28);
  const legendWidth = legendColumn(scale, unit, legendRoom, 0).width;
  const { layout, oneLine } = arrange(
    settings,
    bands,
    settings.width - 2 * MARGIN - LEGEND_GAP - legendWidth,
  );
  const room = { width: layout.width * sharpness, height: layout.height * sharpness };
  const panels = [];
  for (const { source, band, caption } of listed) {
    settings.control.signal?.throwIfAborted();
    panels.push({
      caption: oneLine ? [caption.join(" · ")] : caption,
      image: await cellImage(await source.readBand(band), grid, scale, room),
    });
  }
  const maps = placePanels(layout, panels);
  const barLength = Math.max(90, Math.min(220, maps.height - 150));
  const legend = legendColumn(scale, unit, legendRoom, barLength);
  const body = {
    markup: maps.markup + moved(legend.markup, maps.width + LEGEND_GAP, layout.head),
    width: maps.width + LEGEND_GAP + legend.width,
    height: Math.max(maps.height, layout.head + legend.height),
  };
  // A tall map leaves no blank strip at the right.
  const needed = Math.max(body.width, textWidth(settings.title ?? "", 16)) + 2 * MARGIN;
  const width = needed > settings.width - 40 ? settings.width : needed;
  return figure([body], { ...settings, width }, "Map");
}
