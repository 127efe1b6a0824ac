import { sharedArray, toShared } from "@vagile/core/internal";
import { afterEach, expect, it, vi } from "vitest";

afterEach(() => vi.unstubAllGlobals());

it.each([Float64Array, Float32Array, Int32Array, Uint8Array])(
  "shares a view of a %o once",
  (type) => {
    const shared = toShared(type.of(1, 2, 3).subarray(1));
    expect(shared).toBeInstanceOf(type);
    expect(shared.buffer).toBeInstanceOf(SharedArrayBuffer);
    expect([...shared]).toEqual([2, 3]);
    expect(toShared(shared)).toBe(shared);
  },
);

it("shares the bytes of a Buffer", () => {
  const shared = toShared(Buffer.from([1, 2]));
  expect(shared.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect([...shared]).toEqual([1, 2]);
});

it("uses plain memory where none can be shared", () => {
  vi.stubGlobal("SharedArrayBuffer", undefined);
  const zeros = sharedArray(Int32Array, 2);
  expect(zeros.buffer).toBeInstanceOf(ArrayBuffer);
  expect([...zeros]).toEqual([0, 0]);
  expect(toShared(zeros)).toBe(zeros);
});
