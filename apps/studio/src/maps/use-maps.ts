import type { ViewerMap } from "@vagile/report/viewer";
import { useLoaded } from "../use-loaded.js";
import { onOneScale } from "./one-scale.js";
import { readMap, readOpening, type MapSource } from "./read-map.js";

/** The maps of these files on one colour scale: first their opening bands, then all. */
export function useMaps(sources: readonly (MapSource | undefined)[]) {
  const { value: maps, error } = useLoaded<readonly (ViewerMap | undefined)[]>(
    async (signal, offer) => {
      const readAll = async (read: typeof readMap) =>
        onOneScale(
          await Promise.all(sources.map(async (source) => source && read(source, signal))),
        );
      if (sources.some((source) => source && source.bandCount > 1))
        offer(await readAll(readOpening));
      return readAll(readMap);
    },
    sources.flatMap((source) => [source?.name, source?.files]),
  );
  return { maps, error };
}
