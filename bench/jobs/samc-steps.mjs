// A million cells stepped forward. There are no lakes, which R's fastest method would refuse.
import { chainKeys, writeChainMaps } from "../chain-maps.mjs";

const time = 2000;

export default {
  side: 1000,
  steps: time,
  scenario: { ...chainKeys, metrics: { spread: { metric: "distribution", init: true, time } } },
  writeMaps: (landscape) => writeChainMaps(landscape),
};
