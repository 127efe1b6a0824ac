// The single-species job 48 times. Its throughput is compared between --threads 1 and --threads 2.
import single from "./single-species.mjs";

const replicates = 48;

export default {
  ...single,
  steps: single.steps * replicates,
  scenario: { ...single.scenario, replicates, record: "last" },
};
