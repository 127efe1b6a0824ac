import type { RecordChoice, RunContext } from "@vagile/core";
import { isRecorded } from "@vagile/core/internal";
import type { Survey } from "@vagile/sampling/internal";
import { run, type Coupling, type Ending } from "./run.js";
import type { Setup } from "./setup/species.js";

/** How a run ended, with each species' last numbers. */
export interface WrittenRun extends Ending {
  readonly last: readonly { readonly total: number; readonly occupied: number }[];
}

const bandName = (time: number) => `t_${time}`;

/** The steps that a run records if it goes its full length. */
function plannedSteps(record: RecordChoice, keptSteps: number): number[] {
  if (record === "all") return Array.from({ length: keptSteps }, (_, index) => index + 1);
  return record === "last" ? [keptSteps] : [...new Set(record)].sort((a, b) => a - b);
}

/** Runs a set-up, streaming a map per species, the totals and any survey to a job's outputs. */
export async function writeRun(
  setup: Setup,
  context: RunContext,
  coupling?: Coupling,
  survey?: Survey,
): Promise<WrittenRun> {
  const { landscape, species, record, burn } = setup;
  const { outputs } = context;
  const keptSteps = setup.time - burn;
  const plannedBands = plannedSteps(record, keptSteps).map(bandName);
  const series = outputs.table("series", {
    title: "Totals at each step",
    columns: ["time", "species", "total", "occupied", "lost"],
    population: {
      column: "total",
      planned: { first: 1, last: keptSteps, groups: species.map(({ name }) => name) },
    },
    curves: {
      x: "time",
      y: ["total", "occupied", "lost"],
      by: "species",
      labels: {
        time: "Step",
        total: "Individuals",
        occupied: "Occupied cells",
        lost: "Individuals lost at the boundary",
      },
    },
  });
  const fieldwork = survey?.startWriting(context);
  const maps: (ReturnType<typeof outputs.map> | undefined)[] = [];
  function writeMap(index: number, counts: Float64Array, time: number) {
    const { name } = species[index];
    const alone = species.length === 1;
    maps[index] ??= outputs.map(alone ? "abundance" : `abundance-${name}`, {
      grid: landscape.grid,
      dataType: "int32",
      title: alone ? "Abundance" : `Abundance of ${name}`,
      unit: "individuals per cell",
      bands: "time",
      population: true,
      plannedBands,
    });
    return maps[index].write(counts, bandName(time));
  }

  let last = species.map(() => ({ total: 0, occupied: 0 }));
  const ending = await run(
    setup,
    context,
    async ({ time, isLast, populations }) => {
      await series.write(
        populations.map(({ total, occupied, lost }, index) => [
          time,
          species[index].name,
          total,
          occupied,
          lost,
        ]),
      );
      last = populations.map(({ total, occupied }) => ({ total, occupied }));
      await fieldwork?.observe(time, (index) => populations[index].counts);
      // Listed steps after an extinction are known too: they are as empty as this one.
      const later =
        isLast && typeof record !== "string" ? record.filter((step) => step > time) : [];
      for (const step of isRecorded(record, time, isLast) ? [time, ...later] : later) {
        for (const [index, { counts }] of populations.entries())
          await writeMap(index, counts, step);
      }
    },
    coupling,
  );
  await fieldwork?.finish();
  if (ending.simulatedTime === 0) {
    context.warn(`Nobody outlived the burn-in of ${burn} steps, so there are no maps.`);
  }
  return { ...ending, last };
}
