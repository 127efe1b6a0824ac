#!/usr/bin/env node
import "./configure-zod.js";
import { reportFailure } from "./failure.js";
import { createProgram } from "./program.js";

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
