import { serveTeam } from "@vagile/core/internal/threads";
import { StripeWork, type Task, type Workspace } from "./stripe-work.js";

let work: StripeWork | undefined;

serveTeam<Workspace | Task>((order) => {
  if (!("phase" in order)) work = new StripeWork(order);
  else while (work?.takeStripe(order));
});
