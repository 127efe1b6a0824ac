import type { ByteSource } from "@vagile/core";
import { parseNumber } from "../band-settings.js";
import { withExtension } from "../file-names.js";
import { centreToCorner, type Geotransform } from "../placement.js";
import { truncated } from "../refusals.js";
import { readSidecar } from "./find.js";

export async function readWorldFile(
  source: ByteSource,
  extensions: readonly string[],
): Promise<Geotransform | undefined> {
  const names = extensions.map((extension) => withExtension(source.name, extension));
  const file = await readSidecar(source, names);
  if (!file) return undefined;
  const words = file.text.match(/\S+/g) ?? [];
  if (words.length < 6) {
    throw truncated(file.name, `a world file holds 6 numbers, but this one has ${words.length}`);
  }
  const [dx, skewY, skewX, dy, x, y] = words
    .slice(0, 6)
    .map((word, line) => parseNumber(file.name, `line ${line + 1}`, word));
  return centreToCorner([x, dx, skewX, y, skewY, dy]);
}
