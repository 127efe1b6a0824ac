import {
  checkRecord,
  isRecorded,
  mapKey,
  pluginKey,
  recordKey,
  validate,
} from "@vagile/core/internal";
import { expect, it } from "vitest";
import * as z from "zod";
import { refusal } from "./refusal.js";

const schema = z.strictObject({ map: mapKey(), kernel: pluginKey("kernel"), record: recordKey() });
const sound = { map: "k.tif", kernel: { name: "gaussian", sigma: 2 } };

it("records every step by default, and keeps a plugin's parameters", () => {
  expect(validate(schema, sound)).toEqual({ ...sound, record: "all" });
});

it.each([
  [{ record: "first" }, 'record must be all, last or a list of steps, got "first".'],
  [{ record: [-1] }, "record.0 must be at least 0, got -1."],
  [{ map: undefined }, "map is missing: it must be the path of a raster file, or a number."],
  [{ kernel: { sigma: 2 } }, "kernel must be a kernel plugin's name, { name, ...parameters }"],
])("explains %j", (changes, message) => {
  expect(refusal(() => validate(schema, { ...sound, ...changes })).message).toContain(message);
});

it.each([["all"], ["last"], [[1, 4, 10]]])("accepts the record %j", (record) => {
  expect(() => checkRecord(record, 1, 10)).not.toThrow();
});

it.each([
  [[0], "step 0, but the steps run from 1 to 10"],
  [[2, 11], "step 11, but the steps run from 1 to 10"],
  [[3, 3], "step 3, after step 3"],
  [[5, 2], "step 2, after step 5"],
])("refuses the record %j", (record, message) => {
  const error = refusal(() => checkRecord(record, 1, 10));
  expect(error.key).toBe("record");
  expect(error.message).toContain(message);
});

it.each([
  ["all", [1, 2, 3]],
  ["last", [3]],
  [[2], [2]],
])("keeps the steps of %j", (record, kept) => {
  expect([1, 2, 3].filter((step) => isRecorded(record, step, step === 3))).toEqual(kept);
});
