#!/usr/bin/env node
import { loadCommand } from "./load-command.js";

await loadCommand(new URL(".", import.meta.url)).runCommand(process.argv.slice(2));
