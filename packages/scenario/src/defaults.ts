import { isRecord } from "@vagile/core/internal";
import type { Settings } from "./key-path.js";

/**
 * What was written, plus the keys that its schema filled in. A written value is kept even where
 * the schema transforms it, so that the result can be run again.
 */
export function withDefaults(written: Settings, parsed: unknown): Settings {
  if (!isRecord(parsed)) return written;
  const keys = new Set([...Object.keys(parsed), ...Object.keys(written)]);
  const entries = [...keys].map((key) => [key, fill(written[key], parsed[key])] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function fill(written: unknown, parsed: unknown): unknown {
  if (written === undefined) return parsed;
  if (Array.isArray(written) && Array.isArray(parsed)) {
    return written.map((item, index) => fill(item, parsed[index]));
  }
  return isRecord(written) ? withDefaults(written, parsed) : written;
}
