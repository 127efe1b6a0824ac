/** Degrees are left out: on a lon/lat map most distances are in metres, but not all. */
const PLURALS: Readonly<Partial<Record<string, string>>> = {
  metre: "metres",
  foot: "feet",
  "us-foot": "US feet",
};

/** Names the map's own unit of length in a help text. */
export function inMapUnits(text: string, mapUnit = ""): string {
  const plural = PLURALS[mapUnit];
  return plural ? text.replaceAll("map units", plural).replaceAll("map unit", mapUnit) : text;
}
