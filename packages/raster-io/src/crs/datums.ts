/** Half the equatorial diameter in metres, and the inverse flattening (0 for a sphere). */
export interface Ellipsoid {
  readonly a: number;
  readonly rf: number;
}

/** By PROJ's names, with their EPSG codes. */
export const ELLIPSOIDS = [
  { name: "WGS84", code: 7030, a: 6378137, rf: 298.257223563 },
  { name: "GRS80", code: 7019, a: 6378137, rf: 298.257222101 },
  { name: "airy", code: 7001, a: 6377563.396, rf: 299.3249646 },
  { name: "mod_airy", code: 7002, a: 6377340.189, rf: 299.3249646 },
  { name: "aust_SA", code: 7003, a: 6378160, rf: 298.25 },
  { name: "bessel", code: 7004, a: 6377397.155, rf: 299.1528128 },
  { name: "clrk66", code: 7008, a: 6378206.4, rf: 294.9786982139 },
  { name: "clrk80ign", code: 7011, a: 6378249.2, rf: 293.4660212936 },
  { name: "clrk80", code: 7012, a: 6378249.145, rf: 293.465 },
  { name: "intl", code: 7022, a: 6378388, rf: 297 },
  { name: "krass", code: 7024, a: 6378245, rf: 298.3 },
  { name: "GRS67", code: 7036, a: 6378160, rf: 298.247167427 },
  { name: "WGS72", code: 7043, a: 6378135, rf: 298.26 },
  { name: "sphere", code: 7052, a: 6370997, rf: 0 },
] as const;

export const ellipsoidNamed = (name?: string) => ELLIPSOIDS.find((known) => known.name === name);

const minorAxis = ({ a, rf }: Ellipsoid) => (rf === 0 ? a : a - a / rf);

export const fromAxes = (a: number, b: number): Ellipsoid => ({ a, rf: a === b ? 0 : a / (a - b) });

/** The standard ellipsoid that this one is a rounding of, or else itself. */
export function standardEllipsoid(given: Ellipsoid): Ellipsoid {
  const gap = (known: Ellipsoid) =>
    Math.abs(known.a - given.a) + Math.abs(minorAxis(known) - minorAxis(given));
  const nearest = ELLIPSOIDS.reduce((best, known) => (gap(known) < gap(best) ? known : best));
  const { a, rf } = gap(nearest) < 0.01 ? nearest : given;
  return { a, rf };
}

type Row = [code: number, ellipsoid: string, names: string, systems?: string];

/** The code of each datum's lon/lat system, its names with ESRI's first, and projected codes on it. */
// prettier-ignore
const ROWS: Row[] = [
  [4326, "WGS84", "WGS_1984|WGS84|World Geodetic System 1984", "3857 3785"],
  [4258, "GRS80", "ETRS_1989|ETRS89|European Terrestrial Reference System 1989", "2180 3034-3035 3038-3051 3067 3763 25828-25838"],
  [4269, "GRS80", "North_American_1983|NAD83|North American Datum 1983", "3005 3310 3347 3978 5070 26901-26923"],
  [4267, "clrk66", "North_American_1927|NAD27|North American Datum 1927"],
  [6318, "GRS80", "NAD_1983_2011|NAD83 National Spatial Reference System 2011", "6328-6348 6350"],
  [4617, "GRS80", "North_American_1983_CSRS|NAD83 Canadian Spatial Reference System", "2955-2962 3979"],
  [4277, "airy", "OSGB_1936|OSGB36|Ordnance Survey of Great Britain 1936", "27700"],
  [4283, "GRS80", "GDA_1994|GDA94|Geocentric Datum of Australia 1994", "3111-3112 3577 28348-28358"],
  [7844, "GRS80", "GDA2020|Geocentric Datum of Australia 2020", "7845-7859 9473"],
  [4167, "GRS80", "NZGD_2000|New Zealand Geodetic Datum 2000", "2193"],
  [4171, "GRS80", "RGF_1993|RGF93|Reseau Geodesique Francais 1993|Reseau Geodesique Francais 1993 v1", "2154"],
  [4619, "GRS80", "SWEREF99", "3006-3018"],
  [4674, "GRS80", "SIRGAS_2000|Sistema de Referencia Geocentrico para las AmericaS 2000", "5880 31965-31985"],
  [4490, "GRS80", "China_2000"],
  [4612, "GRS80", "JGD_2000|Japanese Geodetic Datum 2000", "2443-2461"],
  [6668, "GRS80", "JGD_2011|Japanese Geodetic Datum 2011", "6669-6692"],
  [4148, "WGS84", "Hartebeesthoek_1994|Hartebeesthoek94", "2046-2055"],
  [4230, "intl", "European_1950|ED50|European Datum 1950", "23028-23038"],
  [4289, "bessel", "Amersfoort", "28992"],
  [4149, "bessel", "CH1903", "21781"],
  [4150, "bessel", "CH1903+", "2056"],
  [4314, "bessel", "Deutsches_Hauptdreiecksnetz|DHDN|potsdam", "31466-31469"],
  [4313, "intl", "Belge_1972|Reseau National Belge 1972", "31370"],
  [4284, "krass", "Pulkovo_1942", "28402-28432"],
];

const DATUMS = ROWS.map(([code, ellipsoid, names, systems = ""]) => ({
  code,
  ellipsoid,
  names: names.split("|"),
  ranges: systems.split(" ").map((range) => range.split("-").map(Number)),
}));

const plain = (name: string) => name.toLowerCase().replace(/^d_|ensemble$|[^a-z\d+]/g, "");

export const datumWithCode = (code: unknown) => DATUMS.find((datum) => datum.code === code);

/** The datum's code if it is listed, nothing if the name says that it is unknown, else the name. */
export function datumNamed(name = ""): number | string | undefined {
  const word = plain(name);
  if (/^$|^(unknown|unnamed|notspecified)/.test(word)) return undefined;
  return DATUMS.find(({ names }) => names.map(plain).includes(word))?.code ?? word;
}

/** The listed datum of a lon/lat or projected EPSG code. */
export function datumOfSystem(epsg: number): number | undefined {
  const holds = ([first, last = first]: number[]) => epsg >= first && epsg <= last;
  return DATUMS.find(({ code, ranges }) => code === epsg || ranges.some(holds))?.code;
}
