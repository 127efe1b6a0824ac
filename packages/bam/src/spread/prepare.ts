import type { Job, ModelInputs, RecordChoice, RunContext } from "@vagile/core";
import { checkRecord, createCheckpoint, isRecorded, readPoints } from "@vagile/core/internal";
import type { SpreadScenario } from "./model.js";
import { planSpread, type SpreadPlan } from "./plan.js";
import { bandName, createArrival, SpreadRun } from "./run.js";

const ROWS_PER_WRITE = 1000;

/** Reads and checks the inputs of a `bam` scenario. */
export async function prepare(keys: SpreadScenario, inputs: ModelInputs): Promise<Job> {
  const start =
    typeof keys.start === "string"
      ? readPoints(await inputs.readTable("start", keys.start), "start", { time: false })
      : keys.start;
  const plan = await planSpread({ ...keys, start }, inputs);
  checkRecord(keys.record, 0, plan.steps);
  return { run: (context) => writeRun(plan, keys.record, context) };
}

function openOutputs({ grid, defence }: SpreadPlan, { outputs }: RunContext) {
  const counts = defence ? ["occupied", "usable"] : ["occupied"];
  return {
    occupancy: outputs.map("occupancy", {
      grid,
      dataType: "uint8",
      title: "Occupied cells",
      bands: "time",
      population: true,
      scale: "classes",
      classes: [
        { value: 0, label: "Empty" },
        { value: 1, label: "Occupied" },
      ],
    }),
    firstArrival: outputs.map("arrival", {
      grid,
      dataType: "int32",
      title: "First arrival",
      unit: "step",
    }),
    series: outputs.table("series", {
      title: "Occupied cells over time",
      columns: ["time", ...counts],
      population: { column: "occupied" },
      curves: {
        x: "time",
        y: counts,
        labels: { time: "Step", occupied: "Occupied cells", usable: "Usable cells" },
      },
    }),
  };
}

async function writeRun(plan: SpreadPlan, record: RecordChoice, context: RunContext) {
  const { seed, replicate, outputs } = context;
  const { occupancy, firstArrival, series } = openOutputs(plan, context);
  const arrival = createArrival(plan);
  const run = new SpreadRun(plan, { seed, replicate, arrival });
  const checkpoint = createCheckpoint(context);
  const rows: number[][] = [];
  let band: Float32Array | undefined;
  for (let step = 0; step <= plan.steps; step++) {
    if (step > 0) run.advance();
    const isLast = step === plan.steps;
    rows.push(plan.defence ? [step, run.count, run.usableCount] : [step, run.count]);
    if (isLast || rows.length === ROWS_PER_WRITE) await series.write(rows.splice(0));
    if (isRecorded(record, step, isLast)) {
      band = run.toBand(band);
      await occupancy.write(band, bandName(step));
    }
    await checkpoint("spreading", step, plan.steps);
  }
  await firstArrival.write(arrival, "arrival");
  outputs.value("occupied", run.count);
  outputs.value("usable", run.usableCount);
}
