import { createRaster } from "@vagile/core";
import { migrate } from "@vagile/migration-matrix";

const habitat = createRaster({ width: 20, height: 20 }, 1);
const kernel = { name: "gaussian", sigma: 1 };

export default async (threads) =>
  (await migrate({ habitat, initial: habitat, kernel, radius: 3, threads })).bands;
