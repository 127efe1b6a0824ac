import type { Command, Option } from "commander";

type Commands = typeof import("./slurm.js");

/** The parsers and options that other commands have too. */
interface Shared {
  readonly wholeNumber: (text: string) => number;
  readonly setOption: () => Option;
  readonly memoryOption: () => Option;
  readonly pluginOption: () => Option;
}

const load = () => import("./slurm.js");

/** Adds `vagile slurm`, whose code is loaded only when it is used. */
export function addSlurmCommands(program: Command, shared: Shared): void {
  const { wholeNumber, setOption, memoryOption, pluginOption } = shared;
  const slurm = program.command("slurm").description("run an ensemble on a Slurm cluster");

  slurm
    .command("submit")
    .description("queue a scenario's replicates and sweeps as job arrays")
    .argument("<scenario>", "a YAML or JSON file")
    .requiredOption("--out <dir>", "the folder for the results, which every node must reach")
    .option("--partition <name>", "the partition to queue in")
    .option("--account <name>", "the account to charge")
    .option("--time <limit>", "a task's time limit: minutes, h:m:s or days-hours")
    .option("--memory <size>", "a task's memory, such as 500M or 4G")
    .option("--runs-per-task <n>", "the runs that a task does in turn (default: 1)", wholeNumber)
    .option("--max-tasks <n>", "the most tasks that run at once", wholeNumber)
    .option("--seed <n>", "use this seed in place of the scenario's", wholeNumber)
    .addOption(setOption())
    .addOption(pluginOption())
    .addOption(memoryOption())
    .option("--resume", "queue only the runs that are not done")
    .option("--overwrite", "replace the results of an earlier ensemble")
    .option("--wait", "wait for the tasks, then collect")
    .option("--no-report", "with --wait, write no report.html")
    .option("--dry-run", "print the batch scripts, and submit nothing")
    .action(async (...args: Parameters<Commands["submit"]>) => (await load()).submit(...args));

  slurm
    .command("status")
    .description("count the runs that are done or to come, and list those that went wrong")
    .argument("<dir>", "the result folder")
    .option("--json", "print JSON")
    .action(async (...args: Parameters<Commands["status"]>) => (await load()).status(...args));

  slurm
    .command("collect")
    .description("summarise the runs once the tasks have ended")
    .argument("<dir>", "the result folder")
    .option("--no-report", "write no report.html")
    .action(async (...args: Parameters<Commands["collect"]>) => (await load()).collect(...args));

  slurm
    .command("task", { hidden: true })
    .argument("<dir>")
    .argument("<runs>")
    .addOption(pluginOption())
    .action(async (...args: Parameters<Commands["task"]>) => (await load()).task(...args));
}
