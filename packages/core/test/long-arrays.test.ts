import { startTeam } from "@vagile/core/internal/threads";
import { expect, test } from "vitest";

test("a shared array past 4 GB reaches a worker whole", async () => {
  const threads = new URL("../dist/node/threads.js", import.meta.url);
  const source = `import { serveTeam } from "${threads}";
    serveTeam(({ parts: [{ values }] }) => void (values[values.length - 1] = values.length));`;
  // Pages that are never touched take no memory.
  const values = new Float64Array(new SharedArrayBuffer(2 ** 32 + 80));
  const team = startTeam(new URL(`data:text/javascript,${encodeURIComponent(source)}`), 1);
  await team.run({ parts: [{ values }] }).finally(() => team.close());
  expect(values.at(-1)).toBe(values.length);
});
