import { serveTeam } from "@vagile/core/internal/threads";
import { createBandKeeper } from "./stepping/band-keeper.js";

serveTeam(createBandKeeper());
