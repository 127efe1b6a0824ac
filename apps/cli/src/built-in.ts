import type { Registry } from "@vagile/core";
import { register as bam } from "@vagile/bam";
import { register as community } from "@vagile/community";
import { register as landscapes } from "@vagile/landscapes";
import { register as migrationMatrix } from "@vagile/migration-matrix";
import { register as rasterIo } from "@vagile/raster-io";
import { register as samc } from "@vagile/samc";
import { register as sampling } from "@vagile/sampling";
import { register as singleSpecies } from "@vagile/single-species";

/** The packages whose plugins the command has from the start. A new model is added here alone. */
export const BUILT_IN: readonly ((registry: Registry) => void)[] = [
  singleSpecies,
  community,
  samc,
  bam,
  migrationMatrix,
  sampling,
  landscapes,
  rasterIo,
];
