// What the project's files are, and how they come and go.
import { computed, effect, signal } from "@preact/signals";
import { messageOf } from "@vagile/core/internal";
import { engine } from "../engine/client.js";
import type { FileFacts, Files } from "../engine/protocol.js";
import { usesOfFiles } from "../scenario/values.js";
import { notice } from "./notice.js";
import { change, files, shownValues } from "./project.js";
import { showFile } from "./view.js";

/** A smaller file is copied, so that the project outlives changes to it on disk. */
const MOST_COPIED_BYTES = 200e6;

export const facts = signal<ReadonlyMap<string, FileFacts>>(new Map());
export const uses = computed(() => usesOfFiles(shownValues.value, files.value));

export const namesOfKind = (kind: FileFacts["kind"]): string[] =>
  Object.keys(files.value).filter((name) => facts.value.get(name)?.kind === kind);

const inspect = (name: string, among: Files): Promise<FileFacts> =>
  engine
    .inspect(name, among)
    .catch((error: unknown) => ({ kind: "unreadable", message: messageOf(error) }));

/** Every file is looked at again after a change, since a sidecar changes what its map is. */
export function watchFiles(): void {
  effect(() => {
    const present = files.value;
    const names = Object.keys(present);
    void Promise.all(names.map((name) => inspect(name, present))).then((found) => {
      if (files.value === present) facts.value = new Map(names.map((n, at) => [n, found[at]]));
    });
  });
}

async function copyOf(file: File): Promise<Blob> {
  try {
    return file.size > MOST_COPIED_BYTES ? file : new Blob([await file.arrayBuffer()]);
  } catch {
    throw new Error(`${file.name} cannot be read. If it is a folder, add the files in it.`);
  }
}

/** Adds files to the project. A scenario among them becomes the project's text. */
export async function addFiles(given: readonly File[]): Promise<void> {
  const added = new Map<string, Blob>();
  for (const file of given) added.set(file.name, await copyOf(file));
  const among = { ...files.value, ...Object.fromEntries(added) };
  const scenarios: { name: string; text: string }[] = [];
  let shown: string | undefined;
  for (const name of [...added.keys()]) {
    const found = await inspect(name, among);
    if (found.kind === "scenario") {
      scenarios.push({ name, text: found.text });
      added.delete(name);
    } else if (found.kind === "sidecar") shown ??= found.of;
    else if (found.kind === "map" || shown === undefined) shown = name;
  }
  const replaced = [...added.keys()].filter((name) => Object.hasOwn(files.value, name));
  const remarks = [
    replaced.length > 0 && `Replaced ${replaced.join(", ")}. Undo brings back what was there.`,
    scenarios.length > 1 && `A project has one scenario, so only ${scenarios[0].name} is open.`,
  ];
  notice.value = remarks.filter(Boolean).join(" ") || undefined;
  const merged = { ...files.value, ...Object.fromEntries(added) };
  change({ files: merged, scenario: scenarios.at(0)?.text });
  showFile(shown);
}

export function removeFile(gone: string): void {
  const kept = Object.entries(files.value).filter(([name]) => name !== gone);
  change({ files: Object.fromEntries(kept) });
}
