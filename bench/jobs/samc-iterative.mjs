// One long-term map by the iterative solver. Give it --side 5000 for a continental map.
import { chainKeys, writeChainMaps } from "../chain-maps.mjs";

export default {
  side: 1000,
  scenario: {
    ...chainKeys,
    solver: "iterative",
    metrics: { visits: { metric: "visitation", init: true } },
  },
  writeMaps: (landscape) => writeChainMaps(landscape, landscape.land()),
};
