// One factorisation of a million cells among lakes, and a solve in each direction.
import { chainKeys, writeChainMaps } from "../chain-maps.mjs";

export default {
  side: 1000,
  scenario: {
    ...chainKeys,
    metrics: { visits: { metric: "visitation", init: true }, survival: { metric: "survival" } },
  },
  writeMaps: (landscape) => writeChainMaps(landscape, landscape.land()),
};
