import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: [
      "{packages,apps}/*/test/**/*.test.ts",
      "examples/*/test/*.test.js",
      "test/**/*.test.ts",
    ],
    setupFiles: ["test/support/seed-properties.ts"],
    // The default leaves a core free, which on two cores doubles the time.
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Built packages run as Node runs them, so workers find their files and hot loops stay fast.
    server: { deps: { external: [/\/dist\//] } },
  },
});
