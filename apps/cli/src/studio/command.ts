import { InvalidArgumentError, type Command } from "commander";

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("Give a port from 1 to 65535, or 0 for any free one.");
}

export function addStudioCommand(program: Command): void {
  program
    .command("studio")
    .description("serve the studio to a browser on this computer")
    .option("--port <n>", "the port to listen on (default: 8150, or else a free one)", portNumber)
    .action(async (options: { port?: number }) => {
      await (await import("./serve.js")).serveStudio(options.port);
    });
}
