/** PROJ's name, the GeoTIFF codes, and the names in WKT with ESRI's first. */
// prettier-ignore
export const PROJECTIONS: readonly (readonly [proj: string, codes: number[], names: string])[] = [
  ["tmerc", [1], "Transverse_Mercator|Gauss_Kruger"],
  ["laea", [10], "Lambert_Azimuthal_Equal_Area"],
  ["aea", [11], "Albers|Albers_Conic_Equal_Area|Albers Equal Area"],
  ["lcc", [8, 9], "Lambert_Conformal_Conic|Lambert Conic Conformal"],
  ["merc", [7], "Mercator"],
  ["webmerc", [], "Mercator_Auxiliary_Sphere|Popular Visualisation Pseudo Mercator"],
  ["stere", [14], "Stereographic"],
  ["polar", [15], "Polar_Stereographic|Stereographic_North_Pole|Stereographic_South_Pole"],
  ["sterea", [16], "Double_Stereographic|Oblique_Stereographic"],
  ["omerc", [9815], "Hotine_Oblique_Mercator_Azimuth_Center|Hotine Oblique Mercator (variant B)"],
  ["aeqd", [12], "Azimuthal_Equidistant|Modified Azimuthal Equidistant"],
  ["eqdc", [13], "Equidistant_Conic"],
  ["eqc", [17], "Equidistant_Cylindrical|Equirectangular|Plate_Carree"],
  ["cea", [28], "Cylindrical_Equal_Area|Lambert Cylindrical Equal Area|Behrmann"],
  ["cass", [18], "Cassini|Cassini_Soldner"],
  ["ortho", [21], "Orthographic"],
  ["poly", [22], "Polyconic|American Polyconic"],
  ["robin", [23], "Robinson"],
  ["sinu", [24], "Sinusoidal"],
  ["nzmg", [26], "New_Zealand_Map_Grid"],
  ["moll", [], "Mollweide"],
  ["eck4", [], "Eckert_IV"],
  ["eqearth", [], "Equal_Earth"],
];

/** PROJ's name, the GeoKeys, and the names in WKT with ESRI's first. */
// prettier-ignore
export const PARAMETERS: readonly (readonly [proj: string, keys: number[], names: string])[] = [
  ["x_0", [3082, 3086, 3090], "False_Easting|Easting at false origin|Easting at projection centre"],
  ["y_0", [3083, 3087, 3091], "False_Northing|Northing at false origin|Northing at projection centre"],
  ["lon_0", [3080, 3084, 3088, 3095], "Central_Meridian|Longitude_Of_Center|Longitude of origin|Longitude of natural origin|Longitude of false origin|Longitude of projection centre"],
  ["lat_0", [3081, 3085, 3089], "Latitude_Of_Origin|Latitude_Of_Center|Latitude of natural origin|Latitude of false origin|Latitude of projection centre"],
  ["lat_1", [3078], "Standard_Parallel_1|Latitude of 1st standard parallel|Latitude of standard parallel"],
  ["lat_2", [3079], "Standard_Parallel_2|Latitude of 2nd standard parallel"],
  ["k", [3092, 3093], "Scale_Factor|Scale factor at natural origin|Scale factor on initial line|Scale factor at projection centre"],
  ["alpha", [3094], "Azimuth|Azimuth of initial line|Azimuth at projection centre"],
  ["gamma", [3096], "Rectified_Grid_Angle|Angle from Rectified to Skew Grid"],
  ["sphere_type", [], "Auxiliary_Sphere_Type"],
];

export const isLength = (parameter: string) => parameter === "x_0" || parameter === "y_0";

const plain = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, "");

/** PROJ's name for a name in WKT. Variants that only state their parameters differently are one. */
export function projName(table: typeof PROJECTIONS, name = ""): string | undefined {
  const words = [plain(name), plain(name).replace(/([12]sp|variant[ab]|spherical)$/, "")];
  return table.find(([, , names]) =>
    names.split("|").some((one) => words.includes(plain(one))),
  )?.[0];
}
