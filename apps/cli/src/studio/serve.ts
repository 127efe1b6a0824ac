import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { InputError } from "@vagile/core";
import { messageOf } from "@vagile/core/internal";
import { printLines } from "../print.js";
import { createSite } from "./site.js";

const HOST = "127.0.0.1";
/** A browser keeps saved work by port, so it is the same each time if it can be. */
const USUAL_PORT = 8150;

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (cause) {
    const isTaken = (cause as NodeJS.ErrnoException).code === "EADDRINUSE";
    const fault = isTaken ? "is in use" : `cannot be opened (${messageOf(cause)})`;
    throw new InputError(`Port ${port} ${fault}. Choose another with --port.`, { cause });
  }
}

/** Serves the site that the build put beside the command, until the process is ended. */
export async function serveStudio(wanted?: number): Promise<void> {
  const server = createServer(createSite(fileURLToPath(new URL("studio", import.meta.url))));
  const notes: string[] = [];
  await listen(server, wanted ?? USUAL_PORT).catch(async (error: unknown) => {
    if (wanted !== undefined) throw error;
    notes.push(`Port ${USUAL_PORT} is taken. Work that was saved there does not show at this one.`);
    await listen(server, 0);
  });
  const { port } = server.address() as AddressInfo;
  printLines([
    `The studio is at http://${HOST}:${port}/`,
    ...notes,
    "Open it in a browser. Your files stay on this computer. Ctrl-C stops the server.",
  ]);
  await once(server, "close");
}
