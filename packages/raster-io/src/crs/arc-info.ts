/** The lon/lat or UTM system in an ArcInfo `.prj` of keys and values, as a PROJ string. */
export function projOfArcInfo(text: string): string | undefined {
  const value = (key: string) => new RegExp(`^[ \\t]*${key}[ \\t]+(\\S+)`, "im").exec(text)?.[1];
  const [projection, units, datum] = ["projection", "units", "datum"].map((key) =>
    value(key)?.toUpperCase(),
  );
  if (!datum || !/^(WGS84|NAD83|NAD27)$/.test(datum)) return undefined;
  if (projection === "GEOGRAPHIC" && units === "DD") return `+proj=longlat +datum=${datum}`;
  const [zone, east, north] = ["zone", "xshift", "yshift"].map((key) => Number(value(key) ?? 0));
  if (projection !== "UTM" || units !== "METERS" || !zone || east !== 0) return undefined;
  if (north !== 0 && north !== 10_000_000) return undefined;
  const south = zone < 0 || north > 0 ? " +south" : "";
  return `+proj=utm +zone=${Math.abs(zone)}${south} +datum=${datum} +units=m`;
}
