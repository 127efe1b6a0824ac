import type { ByteSource, Crs } from "@vagile/core";
import { quote } from "@vagile/core/internal";
import { parseCrs } from "../crs-text.js";
import { withExtension } from "../file-names.js";
import { refusal } from "../refusals.js";
import { readSidecar, type TextFile } from "./find.js";

/** The CRS that a sidecar spells out. Blank text means none. */
export function crsOfSidecar({ name, text }: TextFile): Crs | undefined {
  const crs = parseCrs(text);
  if (crs || text.trim() === "") return crs;
  throw refusal(
    name,
    `holds neither WKT nor a PROJ string, but ${quote(text)}. ` +
      `Write it again (gdalsrsinfo -o wkt1), or remove it.`,
  );
}

export async function readPrj(source: ByteSource): Promise<Crs | undefined> {
  const names = [".prj", ".PRJ"].map((extension) => withExtension(source.name, extension));
  const file = await readSidecar(source, names);
  return file && crsOfSidecar(file);
}
