import { serveTeam } from "@vagile/core/internal/threads";
import { doShare, type Order } from "./direct/share.js";

serveTeam<Order>((order, member) => void Array.from(doShare(order, member)));
