import { statSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { InputError } from "@vagile/core";
import { offerChoices } from "@vagile/core/internal";
import type { MapRecord, TableRecord } from "@vagile/scenario";
import { readSummary } from "@vagile/scenario/node";

/** A file to draw, with what its model declared if a run wrote it. */
export interface Found<Declared> {
  readonly path: string;
  readonly declared?: Declared;
}

/** One table, or maps that share a picture. `family` is the start that their names share. */
export type Subject =
  | { readonly table: Found<TableRecord> }
  | { readonly maps: readonly Found<MapRecord>[]; readonly family?: string };

type Drawable = MapRecord | TableRecord;

async function readOutputs(folder: string): Promise<Drawable[]> {
  return (await readSummary(folder)).outputs.filter((output) => output.kind !== "text");
}

/** A raster of the user's own may lie beside a summary of any kind, or none. */
async function declarationOf(path: string): Promise<Drawable | undefined> {
  try {
    return (await readOutputs(dirname(path))).find(({ file }) => file === basename(path));
  } catch {
    return undefined;
  }
}

/** The maps over time that are named `family-…` and hold the same kind of value. */
function familyOf(family: string, outputs: readonly Drawable[]): MapRecord[] {
  const maps = outputs.filter((output) => output.kind === "map");
  const members = maps.filter(
    ({ file, bands }) => file.startsWith(`${family}-`) && bands === "time",
  );
  const alike = members.every(
    ({ unit, scale }) => unit === members[0].unit && scale === members[0].scale,
  );
  return alike && members.length > 1 && members.every(({ unit }) => unit !== undefined)
    ? members
    : [];
}

function subjectOf(path: string, declared?: Drawable): Subject {
  if (declared?.kind === "map") return { maps: [{ path, declared }] };
  return declared || /\.(csv|tsv)$/i.test(path)
    ? { table: { path, declared } }
    : { maps: [{ path }] };
}

async function inFolder(folder: string, name?: string): Promise<Subject> {
  const outputs = await readOutputs(folder);
  const mapsFirst = [
    ...outputs.filter(({ kind }) => kind === "map"),
    ...outputs.filter((output) => output.kind === "table" && (output.curves ?? output.points)),
    ...outputs,
  ];
  const chosen = mapsFirst.find(
    ({ file }) => name === undefined || [file, parse(file).name].includes(name),
  );
  const family = name ?? chosen?.file.split("-")[0] ?? "";
  const members = name !== undefined && chosen ? [] : familyOf(family, outputs);
  if (members.length > 0) {
    return {
      family,
      maps: members.map((declared) => ({ path: join(folder, declared.file), declared })),
    };
  }
  if (chosen) return subjectOf(join(folder, chosen.file), chosen);
  if (name === undefined) throw new InputError(`${folder} holds no map or table to draw.`);
  const files = outputs.map(({ file }) => file);
  throw new InputError(`${folder} has no output "${name}". ${offerChoices(name, files)}`);
}

export async function findSubject(source: string, output?: string): Promise<Subject> {
  const stats = statSync(source, { throwIfNoEntry: false });
  if (!stats)
    throw new InputError(`There is no file or folder ${source}. Check the path.`, { file: source });
  if (stats.isDirectory()) return inFolder(source, output);
  if (output === undefined) return subjectOf(source, await declarationOf(source));
  throw new InputError(`--output picks from a result folder, but ${source} is a file. Remove it.`);
}
