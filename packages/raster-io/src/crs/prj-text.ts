import type { Crs } from "@vagile/core";
import { describeCrs, type CrsDefinition } from "@vagile/core/internal";
import { refusal } from "../refusals.js";
import type { Parameters } from "./canonical.js";
import { datumWithCode, ELLIPSOIDS } from "./datums.js";
import { defineCrs } from "./define.js";
import { isLength, PARAMETERS, PROJECTIONS } from "./projections.js";

const WGS84_RADIUS = 6378137;

function geographicText({ parameters, datum }: CrsDefinition, authority = ""): string {
  const { a, rf = 0, pm = 0 } = parameters;
  const name = datumWithCode(datum)?.names[0] ?? String(datum ?? "unknown");
  const ellipsoid = ELLIPSOIDS.find((known) => known.a === a && known.rf === rf)?.name ?? "unknown";
  return (
    `GEOGCS["GCS_${name}",DATUM["D_${name}",SPHEROID["${ellipsoid}",${a},${rf}]],` +
    `PRIMEM["${pm ? "unknown" : "Greenwich"}",${pm}],UNIT["Degree",0.0174532925199433]${authority}]`
  );
}

/** ESRI's name for the projection, and the parameters as that one takes them. */
function esriProjection({
  projection,
  parameters,
}: CrsDefinition): [string | undefined, Parameters] {
  const { lat_ts, lat_0 = 0, ...others } = parameters;
  const named = (proj: string) => PROJECTIONS.find(([name]) => name === proj)?.[2].split("|")[0];
  if (projection === "somerc") return [named("omerc"), { ...parameters, alpha: 90 }];
  if (projection === "merc" && others.a === WGS84_RADIUS && !others.rf) {
    return [named("webmerc"), { ...parameters, rf: ELLIPSOIDS[0].rf }];
  }
  if (projection === "stere" && lat_ts) {
    return [`Stereographic_${lat_0 < 0 ? "South" : "North"}_Pole`, { ...others, lat_1: lat_ts }];
  }
  return [named(projection), { lat_0, lat_1: lat_ts, ...others }];
}

function projectedText(definition: CrsDefinition, name: string, authority: string) {
  const [method, parameters] = esriProjection(definition);
  const { to_meter: metres = 1, k, ...others } = parameters;
  const scaled = k !== 1 || /Transverse|Oblique|Stereographic$/.test(method ?? "");
  const stated: Parameters = { x_0: 0, y_0: 0, lon_0: 0, ...others, k: scaled ? k : undefined };
  const writable = ["a", "rf", "pm", ...PARAMETERS.map(([key]) => key)];
  if (!method || Object.keys(stated).some((key) => !writable.includes(key))) return undefined;
  const items = PARAMETERS.map(([key, , names]) => {
    const value = stated[key];
    const spelling = names.split("|")[method.startsWith("Hotine") && /^l.._0/.test(key) ? 1 : 0];
    if (value === undefined) return "";
    return `PARAMETER["${spelling}",${isLength(key) ? value / metres : value}],`;
  });
  const unit = `UNIT["${metres === 1 ? "Meter" : "unknown"}",${metres}]`;
  const base = geographicText({ ...definition, parameters });
  return `PROJCS["${name}",${base},PROJECTION["${method}"],${items.join("")}${unit}${authority}]`;
}

/** The text of a `.prj`: WKT of version 1, which is what GDAL and ArcGIS read there. */
export async function prjText(file: string, crs: Crs): Promise<string> {
  const { wkt, proj, epsg } = crs;
  if (wkt && /^\s*(GEOGCS|PROJCS|LOCAL_CS)/i.test(wkt)) return wkt;
  const { definition } = await defineCrs(crs);
  const authority = epsg ? `,AUTHORITY["EPSG","${epsg}"]` : "";
  if (definition?.projection === "longlat") return geographicText(definition, authority);
  const name = epsg ? `EPSG_${epsg}` : "unknown";
  const text = (definition && projectedText(definition, name, authority)) ?? wkt;
  if (text) return text;
  if (definition && proj) {
    const extension = `EXTENSION["PROJ4","${proj.replaceAll('"', "")}"]`;
    const unit = `UNIT["unknown",${definition.parameters.to_meter}]`;
    return `PROJCS["${name}",${geographicText(definition)},PROJECTION["custom_proj4"],${unit},${extension}]`;
  }
  throw refusal(
    file,
    `cannot keep ${describeCrs(crs)}, since its definition for a .prj is not known. ` +
      `Write a GeoTIFF, or give the CRS as wkt (gdalsrsinfo -o wkt_esri).`,
  );
}
