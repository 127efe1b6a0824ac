import type { CrsDefinition } from "@vagile/core/internal";
import { LINEAR_UNITS } from "../crs-text.js";
import { canonical, utmParameters, type Parameters } from "./canonical.js";
import { datumNamed, datumWithCode, ellipsoidNamed, fromAxes, type Ellipsoid } from "./datums.js";

type Settings = ReadonlyMap<string, string>;

const SYNONYMS = new Map([
  ...["latlong", "lonlat", "latlon"].map((name) => [name, "longlat"] as const),
  ["utm", "tmerc"],
  ["etmerc", "tmerc"],
  ["k_0", "k"],
  ["lonc", "lon_0"],
]);
/** Settings that are read apart from the parameters, or that do not move a cell. */
const SET_APART =
  /^(proj|zone|south|datum|ellps|[abfR]|rf|units|towgs84|nadgrids|no_defs|wktext|type|title|init|vunits|geoidgrids|over)$/;
const PARIS = 2.33722917;

function readEllipsoid(settings: Settings, datum: unknown): Ellipsoid | undefined {
  const number = (key: string) => Number(settings.get(key));
  if (settings.has("R")) return { a: number("R"), rf: 0 };
  if (!settings.has("a")) {
    return ellipsoidNamed(settings.get("ellps") ?? datumWithCode(datum)?.ellipsoid);
  }
  if (settings.has("b")) return fromAxes(number("a"), number("b"));
  return { a: number("a"), rf: number("rf") || 1 / (number("f") || Infinity) };
}

function readParameters(settings: Settings): Parameters {
  const parameters: Parameters = {};
  for (const [key, text] of settings) {
    if (SET_APART.test(key) || (key === "axis" && text === "enu")) continue;
    parameters[SYNONYMS.get(key) ?? key] = text === "paris" ? PARIS : Number(text || 1);
  }
  const units = settings.get("units");
  if (units) parameters.to_meter = LINEAR_UNITS.find(({ proj }) => proj === units)?.metres ?? NaN;
  if (settings.get("proj") !== "utm") return parameters;
  return { ...parameters, ...utmParameters(Number(settings.get("zone")), settings.has("south")) };
}

export function defineProj(text: string): CrsDefinition | undefined {
  const settings = new Map(
    [...text.matchAll(/\+(\w+)(?:=(\S*))?/g)].map((match) => [match[1], match.at(2) ?? ""]),
  );
  const name = settings.get("proj");
  const datum = datumNamed(settings.get("datum"));
  const ellipsoid = readEllipsoid(settings, datum);
  if (!name || !ellipsoid) return undefined;
  const projection = SYNONYMS.get(name) ?? name;
  const parameters: Parameters = { ...readParameters(settings), a: ellipsoid.a, rf: ellipsoid.rf };
  if (projection === "longlat") parameters.to_meter = 1;
  const shift = settings.get("towgs84")?.split(",", 3).map(Number);
  return canonical({ projection, parameters, datum, shift });
}
