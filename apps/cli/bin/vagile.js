#!/usr/bin/env node
// Exists before the build, so that a fresh workspace can link the command.
import "../dist/main.js";
