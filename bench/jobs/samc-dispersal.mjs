// The chance of ever reaching each cell, which needs the whole diagonal of an inverse.
import { chainKeys, writeChainMaps } from "../chain-maps.mjs";

export default {
  side: 200,
  scenario: { ...chainKeys, metrics: { reached: { metric: "dispersal", init: true } } },
  writeMaps: (landscape) => writeChainMaps(landscape, landscape.land()),
};
