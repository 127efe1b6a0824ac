import type { CrsDefinition } from "@vagile/core/internal";
import { datumOfSystem, datumWithCode } from "./datums.js";
import { defineProj } from "./from-proj.js";

/** Systems that are in wide use, or newer than the table. */
const COMMON: Partial<Record<number, string>> = {
  3035: "+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 +ellps=GRS80 +towgs84=0,0,0",
  5070: "+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +datum=NAD83",
  8857: "+proj=eqearth +datum=WGS84",
  9473: "+proj=aea +lon_0=132 +lat_1=-18 +lat_2=-36 +ellps=GRS80",
};

/** Lon/lat systems and UTM zones follow a rule, which spares loading the table. */
function byRule(epsg: number): string | undefined {
  const datum = datumWithCode(epsg);
  if (datum) return `+proj=longlat +ellps=${datum.ellipsoid}`;
  const [series, zone] = [Math.floor(epsg / 100), epsg % 100];
  if (epsg >= 7846 && epsg <= 7859) return `+proj=utm +zone=${zone} +south +ellps=GRS80`;
  if ((series !== 326 && series !== 327) || zone < 1 || zone > 60) return undefined;
  return `+proj=utm +zone=${zone} ${series === 327 ? "+south" : ""} +datum=WGS84`;
}

async function fromTable(epsg: number): Promise<string | undefined> {
  const { default: table } = await import("proj4-list");
  const name = `EPSG:${epsg}`;
  return name in table ? table[name][1] : undefined;
}

export async function defineEpsg(epsg: number): Promise<CrsDefinition | undefined> {
  const definition = defineProj(COMMON[epsg] ?? byRule(epsg) ?? (await fromTable(epsg)) ?? "");
  const datum = datumOfSystem(epsg);
  return definition && { ...definition, ...(datum && { datum }) };
}
