// Files are kept apart from the text, so that a keystroke does not write the maps again.
import { createStore, del, get, set, values, type UseStore } from "idb-keyval";
import type { Files } from "../engine/protocol.js";
import { notice } from "./notice.js";

export interface Draft {
  readonly id: string;
  readonly scenario: string;
  /** When the user last changed it; absent for an example as it came. */
  readonly edited?: number;
}

const storeOf = (name: string): UseStore => createStore(`vagile-studio-${name}`, name);
const [drafts, files, thumbnails] = ["drafts", "files", "thumbnails"].map(storeOf);

const NOT_KEPT =
  "This browser cannot keep your work, so a reload will lose it. Use “Download project” to save it.";

/** Storage may be full or forbidden; the studio works without it. */
async function write(change: () => Promise<unknown>): Promise<void> {
  try {
    await change();
  } catch {
    notice.value = NOT_KEPT;
  }
}

async function read<Value>(look: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await look();
  } catch {
    return undefined;
  }
}

export const storage = {
  drafts: async () => (await read(() => values<Draft>(drafts))) ?? [],
  draft: (id: string) => read(() => get<Draft>(id, drafts)),
  files: async (id: string) => (await read(() => get<Files>(id, files))) ?? {},
  saveDraft: (draft: Draft) => write(() => set(draft.id, draft, drafts)),
  saveFiles: (id: string, kept: Files) => write(() => set(id, kept, files)),
  remove: (id: string) => write(() => Promise.all([del(id, drafts), del(id, files)])),
  thumbnail: (example: string) => read(() => get<string>(example, thumbnails)),
  saveThumbnail: (example: string, url: string) => read(() => set(example, url, thumbnails)),
};
