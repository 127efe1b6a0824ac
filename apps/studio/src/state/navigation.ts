// The address names the open project, so that reloading and the Back button work.
import { batch } from "@preact/signals";
import { engine } from "../engine/client.js";
import type { Project } from "../engine/protocol.js";
import { check } from "./checking.js";
import { addFiles } from "./inputs.js";
import { notice } from "./notice.js";
import { projectId, showProject } from "./project.js";
import { cancelRun, startRun } from "./runs.js";
import { storage } from "./storage.js";
import { picking, showFile } from "./view.js";

const BLANK = "# Run it with: vagile run scenario.yaml --out results\n";

const newId = () => `${Date.now().toString(36)}${Math.random().toString(36).slice(2, 6)}`;

function enter(id: string, opened: Project): void {
  cancelRun();
  batch(() => {
    check.value = notice.value = picking.value = undefined;
    showFile(undefined);
    showProject(id, opened);
  });
  scrollTo(0, 0);
}

async function create(id: string, opened: Project): Promise<void> {
  await storage.saveFiles(id, opened.files);
  await storage.saveDraft({ id, scenario: opened.scenario });
  history.pushState(null, "", `#${id}`);
  enter(id, opened);
}

/** An example that the user has edited is theirs, so a fresh one is opened beside it. */
export async function runExample(model: string): Promise<void> {
  const [example, drafts] = await Promise.all([engine.example(model), storage.drafts()]);
  const untouched = drafts.find(({ edited, scenario }) => !edited && scenario === example.scenario);
  await create(untouched?.id ?? newId(), example);
  await startRun();
}

/** Adds files to the open project, or starts one with them. */
export async function takeFiles(given: readonly File[]): Promise<void> {
  if (given.length === 0) return;
  if (projectId.value === undefined) await create(newId(), { scenario: BLANK, files: {} });
  await addFiles(given);
}

export async function followAddress(): Promise<void> {
  const id = location.hash.slice(1);
  if (id === projectId.value) return;
  const draft = id ? await storage.draft(id) : undefined;
  if (draft) {
    enter(id, { scenario: draft.scenario, files: await storage.files(id) });
    return;
  }
  if (id) notice.value = "That project is not in this browser. Projects stay where they were made.";
  cancelRun();
  projectId.value = undefined;
}
