import * as z from "zod";

// Each schema parses once or twice in a process, too seldom to repay compiling it.
// Schemas read this when they are made, so this module is imported first.
z.config({ jitless: true });
