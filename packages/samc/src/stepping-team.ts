import { startTeam, type Team } from "@vagile/core/internal/threads";
import type { Order } from "./stepping/band-keeper.js";

/** Starts the workers that step bands of a map. It must stay beside the worker file. */
export function startSteppingTeam(size: number): Team<Order> {
  return startTeam(new URL("./samc.worker.js", import.meta.url), size);
}
