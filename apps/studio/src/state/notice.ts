import { signal } from "@preact/signals";
import { messageOf } from "@vagile/core/internal";
import { isCancelled } from "../engine/client.js";

/** Something that the user should know and that has no place of its own on the page. */
export const notice = signal<string>();

/** Starts work that nobody waits for, and tells the user if it fails. */
export function attempt(work: Promise<unknown>): void {
  work.catch((error: unknown) => {
    if (!isCancelled(error)) notice.value = messageOf(error);
  });
}
