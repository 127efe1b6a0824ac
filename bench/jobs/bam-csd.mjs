// Clusters at four radii, and the radius that joins them all, on patchy land among lakes.
export default {
  side: 300,
  scenario: {
    model: "bam-clusters",
    suitability: "suitability.tif",
    threshold: 0.7,
    radii: [1, 2, 4, 8],
    minSize: 2,
  },
  writeMaps({ field, land, save }) {
    const ground = land();
    const suitability = field(12).map((z, cell) => ground[cell] / (1 + Math.exp(-1.7 * z)));
    return save("suitability.tif", suitability);
  },
};
