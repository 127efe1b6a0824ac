import { createCheckpoint, validate, type Checkpoint } from "@vagile/core/internal";
import * as z from "zod";
import { migrationKeys } from "./keys.js";
import { planMigration, type Plan } from "./plan.js";
import { buildBlocks, countWithinBudget, Rows } from "./rows.js";
import { scaleSources } from "./scales.js";
import type { Findings, MigrationMatrix, MigrationOptions } from "./types.js";

/** Options of {@link migrationBlocks}. */
export interface BlockOptions extends MigrationOptions {
  /** Rows in each block. By default, as many as hold about a million entries. */
  blockRows?: number;
}

/** A run of a matrix's rows. `from` and `stranded` are the block's; `warnings` are the whole's. */
export interface MigrationBlock extends MigrationMatrix, Findings {
  /** The row of the whole matrix at which the block starts, from 0. */
  readonly firstRow: number;
}

export async function buildMatrix(plan: Plan, remedy: string, checkpoint: Checkpoint) {
  const { map, from, to, distance } = plan;
  const rows = new Rows(plan);
  const entries = await countWithinBudget(rows, remedy, checkpoint);
  const { factors, stranded, warnings } = await scaleSources(plan, checkpoint);
  const matrix = await rows.build(0, factors, entries, checkpoint);
  const findings = { stranded, warnings: [...plan.warnings, ...warnings] };
  return { ...matrix, grid: map.grid, from, to, distance, ...findings };
}

/** The sparse matrix that says what share of each cell (a row) moves to each other (a column). */
export async function migrationMatrix(
  options: MigrationOptions,
): Promise<MigrationMatrix & Findings> {
  const keys = validate(migrationKeys(), options);
  const checkpoint = createCheckpoint(keys);
  const remedy =
    "Lower radius, set minProb, or use migrationBlocks or migrate, which hold no matrix";
  return buildMatrix(await planMigration(keys, checkpoint), remedy, checkpoint);
}

/** The rows of {@link migrationMatrix}, a block at a time, so that memory stays bounded. */
export async function* migrationBlocks(options: BlockOptions): AsyncGenerator<MigrationBlock> {
  const keys = validate(migrationKeys().extend({ blockRows: z.int().min(1).optional() }), options);
  const checkpoint = createCheckpoint(keys);
  const plan = await planMigration(keys, checkpoint);
  const { factors, warnings } = await scaleSources(plan, checkpoint);
  const shared = { grid: plan.map.grid, to: plan.to, distance: plan.distance };
  for await (const block of buildBlocks(new Rows(plan), factors, checkpoint, keys.blockRows)) {
    const from = plan.from.slice(block.firstRow, block.firstRow + block.rows);
    const stranded = from.filter((_, row) => factors[block.firstRow + row] === 0);
    yield { ...block, ...shared, from, stranded, warnings: [...plan.warnings, ...warnings] };
  }
}
