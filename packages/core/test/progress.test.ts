import { createCheckpoint } from "@vagile/core/internal";
import { expect, it } from "vitest";

it("reports each checkpoint", async () => {
  const seen = [];
  const checkpoint = createCheckpoint({ onProgress: (progress) => seen.push(progress) });
  await checkpoint("reading", 1, 2);
  await checkpoint("simulating", 2, 2);
  expect(seen).toEqual([
    { phase: "reading", done: 1, total: 2 },
    { phase: "simulating", done: 2, total: 2 },
  ]);
});

it("rejects with the reason as soon as a listener aborts", async () => {
  const controller = new AbortController();
  const reason = new Error("enough");
  const onProgress = () => controller.abort(reason);
  await expect(createCheckpoint({ signal: controller.signal, onProgress })("a", 0, 1)).rejects.toBe(
    reason,
  );
});

it("lets an abort from the event loop reach a busy loop", async () => {
  const controller = new AbortController();
  const checkpoint = createCheckpoint({ signal: controller.signal });
  setTimeout(() => controller.abort());
  const spin = async () => {
    for (let done = 0; done < 1e8; done++) await checkpoint("spinning", done, 1e8);
  };
  await expect(spin()).rejects.toMatchObject({ name: "AbortError" });
});
