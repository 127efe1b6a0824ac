import * as z from "zod";

// The site's content policy forbids compiling code. Schemas read this when they are made.
z.config({ jitless: true });
