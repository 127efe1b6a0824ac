import { execFile } from "node:child_process";

/** What a program prints. If it fails, the error holds the command and all of its output. */
export function runProgram(program, args, options = {}) {
  const settings = { maxBuffer: 2 ** 26, timeout: 15 * 60_000, ...options };
  return new Promise((resolve, reject) => {
    execFile(program, args, settings, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`.trim()));
      else resolve(stdout);
    });
  });
}

export const runNode = (args, options) => runProgram(process.execPath, args, options);
