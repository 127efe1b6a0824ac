import { execFile } from "node:child_process";
import { InputError } from "@vagile/core";

type SlurmTool = "sbatch" | "scontrol" | "squeue";

/** Runs one of Slurm's commands with no shell between, and gives what it printed. */
export function callSlurm(tool: SlurmTool, args: readonly string[], input = ""): Promise<string> {
  // A user's defaults for squeue, such as one partition, would hide tasks that are still queued.
  const kept = Object.entries(process.env).filter(([name]) => !name.startsWith("SQUEUE_"));
  const options = { env: Object.fromEntries(kept), maxBuffer: Infinity };
  return new Promise((resolve, reject) => {
    const child = execFile(tool, args, options, (cause, stdout, stderr) => {
      if (!cause) resolve(stdout);
      else if (cause.code === "ENOENT") reject(missingTool(tool, cause));
      else reject(new InputError(`${tool} failed:\n${indent(stderr || cause.message)}`, { cause }));
    });
    // A command that ends without reading its input says why through its exit code.
    child.stdin?.on("error", () => undefined).end(input);
  });
}

function missingTool(tool: SlurmTool, cause: unknown): InputError {
  return new InputError(
    `Slurm's ${tool} is not on the PATH. Use a login node of the cluster, where sbatch, squeue and scontrol are (some need "module load slurm"), or run on this machine with "vagile run".`,
    { cause },
  );
}

const indent = (text: string) => text.trim().replace(/^/gm, "  ");
