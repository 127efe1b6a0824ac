import { register as bam } from "@vagile/bam";
import { register as community } from "@vagile/community";
import { createRegistry } from "@vagile/core";
import { register as formula } from "@vagile/formula";
import { register as landscapes } from "@vagile/landscapes";
import { register as migrationMatrix } from "@vagile/migration-matrix";
import { register as rasterIo } from "@vagile/raster-io";
import { register as samc } from "@vagile/samc";
import { register as sampling } from "@vagile/sampling";
import { register as singleSpecies } from "@vagile/single-species";

/** The same packages as the command has, which a test holds to. */
const BUILT_IN = [
  singleSpecies,
  community,
  samc,
  bam,
  migrationMatrix,
  sampling,
  landscapes,
  rasterIo,
  formula,
];

export const registry = createRegistry();
for (const register of BUILT_IN) register(registry);
