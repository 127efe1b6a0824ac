// The threads entry outside Node: everything runs on the calling thread, with the same result.
import type { OrderHandler, Team } from "./team.js";

export type { OrderHandler, Team };

export const availableThreads: (wanted?: number) => number = () => 1;

export const startTeam: <Order>(workerFile: URL, size: number) => Team<Order> = () => ({
  size: 0,
  run: () => Promise.resolve(),
  close: () => Promise.resolve(),
});

export const serveTeam: <Order>(handle: OrderHandler<Order>) => void = () => {
  throw new Error("Worker teams exist only in Node.");
};
