import type { Band, RasterSource } from "@vagile/core";

/**
 * Reads a capacity that is linear in time between its bands, holding only the two around the
 * present step. `reference` has NaN outside the study area.
 */
export function interpolate(map: RasterSource, times: readonly number[], reference: Band) {
  const frames = times.map((time, band) => ({ time, band })).sort((a, b) => a.time - b.time);
  const held = new Map<number, Band>();
  const result = new Float64Array(reference.length);

  /** For each cell, the value and step of the nearest frame in one direction that has it. */
  async function nearestKnown(index: number, direction: 1 | -1, cells: number[]) {
    const found = cells.map(() => ({ value: NaN, time: NaN }));
    for (
      let at = index + direction;
      found.some(({ value }) => Number.isNaN(value));
      at += direction
    ) {
      const values = await map.readBand(frames[at].band);
      cells.forEach((cell, gap) => {
        if (Number.isNaN(found[gap].value))
          found[gap] = { value: values[cell], time: frames[at].time };
      });
    }
    return found;
  }

  async function readFrame(index: number): Promise<Band> {
    const values = await map.readBand(frames[index].band);
    const gaps: number[] = [];
    for (let cell = 0; cell < values.length; cell++) {
      if (Number.isNaN(values[cell]) && !Number.isNaN(reference[cell])) gaps.push(cell);
    }
    if (gaps.length === 0) return values;
    const [before, after] = [
      await nearestKnown(index, -1, gaps),
      await nearestKnown(index, 1, gaps),
    ];
    const filled = new Float64Array(values);
    gaps.forEach((cell, gap) => {
      const share = (frames[index].time - before[gap].time) / (after[gap].time - before[gap].time);
      filled[cell] = before[gap].value * (1 - share) + after[gap].value * share;
    });
    return filled;
  }

  return async (step: number): Promise<Band> => {
    const next = Math.max(
      1,
      frames.findIndex(({ time }) => time >= step),
    );
    for (const index of held.keys()) if (index !== next && index !== next - 1) held.delete(index);
    const from = held.get(next - 1) ?? (await readFrame(next - 1));
    const to = held.get(next) ?? (await readFrame(next));
    held.set(next - 1, from).set(next, to);
    const share = (step - frames[next - 1].time) / (frames[next].time - frames[next - 1].time);
    // At a frame itself, rounding must not turn a capacity of 0 into a trace above or below it.
    if (share === 1) return to;
    for (let cell = 0; cell < result.length; cell++) {
      result[cell] = from[cell] + (to[cell] - from[cell]) * share;
    }
    return result;
  };
}
