import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root =
  process.env.VAGILE_REAL_DATA ?? fileURLToPath(new URL("../../../shared/real", import.meta.url));

/** Other people's data is never committed: use as `describe.skipIf(real.absent)`. */
export function realData(folder) {
  const path = (...parts) => join(root, folder, ...parts);
  return { absent: !existsSync(path()), path };
}
