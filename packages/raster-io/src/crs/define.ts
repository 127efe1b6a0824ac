import type { Crs } from "@vagile/core";
import type { CrsDefinition, DefinedCrs } from "@vagile/core/internal";
import { unitOfLength } from "../crs-text.js";
import { defineEpsg } from "./from-epsg.js";
import { defineGeoKeys } from "./from-geo-keys.js";
import { defineProj } from "./from-proj.js";
import { defineWkt } from "./from-wkt.js";

async function findDefinition(crs: Crs): Promise<CrsDefinition | undefined> {
  const { wkt, proj, epsg, geoKeys, lonLat } = crs;
  return (
    (wkt ? defineWkt(wkt) : undefined) ??
    (epsg ? await defineEpsg(epsg) : undefined) ??
    (proj ? defineProj(proj) : undefined) ??
    (geoKeys && (await defineGeoKeys(geoKeys, lonLat)))
  );
}

/** Adds what a CRS means, where that can be worked out, so that core can compare two of them. */
export async function defineCrs(crs: Crs): Promise<DefinedCrs> {
  const definition = await findDefinition(crs);
  if (!definition) return crs;
  const lonLat = definition.projection === "longlat";
  const unit = crs.unit ?? (lonLat ? "degree" : unitOfLength(definition.parameters.to_meter ?? 1));
  return { ...crs, lonLat, ...(unit && { unit }), definition };
}
