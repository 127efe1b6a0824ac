// Preloaded into a timed run: at exit, sends its peak resident kilobytes down the fourth stream.
process.on("exit", () => {
  if (!require("node:worker_threads").isMainThread) return;
  require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS));
});
