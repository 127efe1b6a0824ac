import type { Progress } from "@vagile/core";
import { print } from "./print.js";

const BAR_WIDTH = 24;
const MILLISECONDS_BETWEEN = { redraws: 100, logLines: 5000 };
const CLEAR_LINE = "\r\x1b[K";

const canRedraw = () => process.stderr.isTTY && process.env.TERM !== "dumb";

/** Shows progress on standard error: a bar in a terminal, and sparse plain lines in a log. */
export function createProgressBar() {
  let phase: { name: string; since: number; doneThen: number } | undefined;
  let lastShown = -Infinity;
  let isTerminal: boolean | undefined;
  let isDrawn = false;

  function update({ phase: name, done, total }: Progress): void {
    isTerminal ??= canRedraw();
    const now = performance.now();
    if (phase?.name !== name) phase = { name, since: now, doneThen: done };
    if (now - lastShown < MILLISECONDS_BETWEEN[isTerminal ? "redraws" : "logLines"]) return;
    lastShown = now;
    const share = total > 0 ? Math.min(Math.max(done / total, 0), 1) : 0;
    const seconds = (now - phase.since) / 1000;
    const secondsLeft = (seconds * (total - done)) / (done - phase.doneThen);
    const isKnown = seconds > 1 && secondsLeft > 0 && secondsLeft < Infinity;
    const left = isKnown ? `, about ${formatDuration(secondsLeft)} left` : "";
    const count = `${Math.floor(100 * share)}% (${done}/${total}${left})`;
    if (!isTerminal) {
      print("stderr", `${name} ${count}\n`);
      return;
    }
    const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    // A line that wraps cannot be redrawn.
    print(
      "stderr",
      CLEAR_LINE + `${name} ${bar} ${count}`.slice(0, (process.stderr.columns || 80) - 1),
    );
    isDrawn = true;
  }

  function clear(): void {
    if (isDrawn) print("stderr", CLEAR_LINE);
    isDrawn = false;
  }
  return { update, clear };
}

function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
