/** The keys that the samc jobs share. */
export const chainKeys = {
  model: "samc",
  resistance: "resistance.tif",
  absorption: "absorption.tif",
  init: "init.tif",
  directions: 8,
};

/** Rough resistance, lives of about 5000 steps, and starts in scattered patches. */
export async function writeChainMaps({ field, save }, dry) {
  const masked = (values) => (dry ? values.map((value, cell) => value * dry[cell]) : values);
  await save("resistance.tif", masked(field(25).map((z) => Math.exp(1.5 * z))));
  await save("absorption.tif", masked(field(25).map((z) => 2e-4 * Math.exp(0.5 * z))));
  const starts = masked(field(10).map((z) => (z > 2 ? 1 : 0)));
  const count = starts.reduce((sum, value) => sum + (value || 0), 0);
  // A small map may have no such patch.
  const init = count > 0 ? starts.map((value) => value / count) : starts.map((value) => value + 1);
  await save("init.tif", init);
}
