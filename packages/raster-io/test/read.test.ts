import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { createRaster, createRegistry, defineFormat, isInputError } from "@vagile/core";
import { decodeRaster, encodeRaster, geoTiff, inspectRaster, register } from "@vagile/raster-io";
import { openRasterFile, readRaster } from "@vagile/raster-io/node";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseCrs } from "../dist/crs-text.js";
import { fixture, fixtureBytes, scratchFolder, valuesOf } from "./support.js";

const text = (content) => new TextEncoder().encode(content);

test.each([
  ["type_int16.tif", Float32Array],
  ["type_float32.tif", Float32Array],
  ["type_int32.tif", Float64Array],
  ["type_uint32.tif", Float64Array],
  ["scale_offset.tif", Float64Array],
])("%s comes in the narrowest exact array", async (name, type) => {
  expect((await readRaster(fixture(name))).bands[0]).toBeInstanceOf(type);
});

test("bands can be read in any order, and at once", async () => {
  const source = await openRasterFile(fixture("bands_pixel.tif"));
  const { bands } = await readRaster(fixture("bands_pixel.tif"));
  expect(await Promise.all([2, 0, 1].map(source.readBand))).toEqual([bands[2], bands[0], bands[1]]);
  await expect(source.readBand(source.bandCount)).rejects.toThrow(/no band index/);
});

test("the caller's bytes stay as they are", async () => {
  const bytes = fixtureBytes("bigendian.tif");
  await decodeRaster("a.tif", bytes);
  expect(bytes).toEqual(fixtureBytes("bigendian.tif"));
});

test("a gzipped file finds the sidecars of its plain name", async () => {
  const packed = gzipSync(fixtureBytes("nodata_aux_xml.tif"));
  const files = {
    "in/a.tif.gz": packed,
    "in/a.tif.aux.xml": fixtureBytes("nodata_aux_xml.tif.aux.xml"),
  };
  expect(valuesOf(await decodeRaster("in/a.tif.gz", files))).toEqual(
    valuesOf(await readRaster(fixture("nodata_aux_xml.tif"))),
  );
  await expect(decodeRaster("a.tif.gz", packed.subarray(0, 99))).rejects.toThrow(/truncated/);
});

test("an .aux.xml wins over the tags, and no-data is compared before scaling", async () => {
  const raster = { ...createRaster({ width: 3, height: 1 }, [1, 2, 12]), bandNames: ["old"] };
  const aux = `<PAMDataset><PAMRasterBand band="1"><Description>a &amp; b</Description>
    <NoDataValue>12</NoDataValue><Scale>2</Scale><Offset>10</Offset></PAMRasterBand></PAMDataset>`;
  const read = await decodeRaster("a.tif", {
    ...(await encodeRaster("a.tif", raster)),
    "a.tif.aux.xml": text(aux),
  });
  expect([read.bandNames, valuesOf(read)]).toEqual([["a & b"], [[12, 14, NaN]]]);
});

test.each([
  ["a.tfw", "30\n0\n0", /a\.tfw is truncated/],
  ["a.tfw", "30 1 1 -30 0 0", /rotated/],
  ["a.prj", "Projection UTM", /a\.prj holds neither/],
  ["a.tif.aux.xml", "<PAMDataset><PAMRas", /aux\.xml is truncated/],
  ["a.tif.msk", "mask", /a\.tif\.msk does not start as a TIFF/],
])("a bad %s is refused", async (name, content, message) => {
  const files = { "a.tif": fixtureBytes("geo_none.tif"), [name]: text(content) };
  await expect(decodeRaster("a.tif", files)).rejects.toThrow(message);
});

test.each([
  ['GEOGCS["x",UNIT["degree",0.0174],AUTHORITY["EPSG","4326"]]', true, "degree", 4326],
  [
    'PROJCS["x",GEOGCS["y",AUTHORITY["EPSG","4269"]],UNIT["Foot_US",0.3048006096]]',
    false,
    "us-foot",
  ],
  [
    'PROJCRS["x [1]",AXIS["E",east,LENGTHUNIT["foot",0.3048]],ID["EPSG",2222]]',
    false,
    "foot",
    2222,
  ],
  ["+proj=longlat +datum=WGS84", true, "degree"],
  ["+proj=moll +units=km", false, "kilometre"],
])("the CRS %s is understood", (wording, lonLat, unit, epsg = undefined) => {
  const crs = parseCrs(wording);
  expect([crs.lonLat, crs.unit, crs.epsg]).toEqual([lonLat, unit, epsg]);
});

test.each([
  [2 ** 31, /too large/],
  [20_000, /blocks of cells|too few bytes/],
  [0, /width is 0/],
])("a header that claims %d cells a side is refused", async (side, message) => {
  const { "a.tif": bytes } = await encodeRaster("a.tif", createRaster({ width: 2, height: 2 }, 1));
  const view = new DataView(bytes.buffer);
  for (const entry of [0, 1]) view.setUint32(view.getUint32(4, true) + 10 + 12 * entry, side, true);
  await expect(decodeRaster("a.tif", bytes)).rejects.toThrow(message);
});

const SAMPLES = [
  "terra_default.tif",
  "bigtiff.tif",
  "cog_overviews.tif",
  "nodata_mask_internal.tif",
  "packbits_uint8.tif",
];

test("a file cut anywhere is refused, or still gives every cell", async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...SAMPLES), fc.nat(), async (name, position) => {
      const bytes = fixtureBytes(name);
      const cut = await decodeRaster(name, bytes.subarray(0, position % bytes.length)).catch(
        (error) => error,
      );
      if (!isInputError(cut)) expect(cut).toEqual(await decodeRaster(name, bytes));
    }),
  );
});

test("a changed header byte gives a raster or an InputError, never a crash", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...SAMPLES),
      fc.nat(600),
      fc.nat(255),
      async (name, at, byte) => {
        const result = await decodeRaster(name, fixtureBytes(name).with(at, byte)).catch(
          (error) => error,
        );
        if (result instanceof Error && !isInputError(result)) throw result;
      },
    ),
    { numRuns: 400 },
  );
});

test("problems with the path and the options are named", async () => {
  const path = scratchFolder();
  await expect(readRaster(path("a.tif"))).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(/a\.tif cannot be read: the file does not exist/),
  });
  await expect(readRaster(path())).rejects.toThrow(/is a folder/);
  await expect(readRaster(fixture("palette.tif"), { regisrty: 1 })).rejects.toThrow(/"registry"/);
  await expect(decodeRaster("a.tif", new ArrayBuffer(4))).rejects.toThrow(/Uint8Array/);
  await expect(decodeRaster("a.tif", {})).rejects.toThrow(/not among the files/);
});

test("a file that changes after it was opened is refused", async () => {
  const path = scratchFolder()("a.tif");
  writeFileSync(path, fixtureBytes("type_int16.tif"));
  const source = await openRasterFile(path);
  writeFileSync(path, fixtureBytes("type_int32.tif"));
  await expect(source.readBand(0)).rejects.toThrow(/changed while/);
});

test("a format plugin is chosen by extension, after the first bytes", async () => {
  const open = async (source) => ({
    grid: createRaster({ width: source.size, height: 1 }).grid,
    bandCount: 1,
    readBand: async () => Float32Array.from(await source.read(0, source.size)),
  });
  const registry = createRegistry([
    defineFormat({ name: "row", create: () => ({ extensions: [".row"], open }) }),
  ]);
  register(registry);
  expect(registry.get("format", "geotiff")).toBe(geoTiff);
  expect(valuesOf(await decodeRaster("a.ROW", Uint8Array.of(4, 5), { registry }))).toEqual([
    [4, 5],
  ]);
  expect((await decodeRaster("a.row", fixtureBytes("palette.tif"), { registry })).grid.height).toBe(
    53,
  );
});

test("a band without data has no minimum or maximum", async () => {
  const { stats } = await inspectRaster(createRaster({ width: 2, height: 1 }, NaN));
  expect(stats).toEqual([{ valid: 0, sum: 0, min: null, max: null }]);
});
