// The open project: its scenario's text, its files, and what follows from them.
import { batch, computed, signal } from "@preact/signals";
import type { Catalog, Files, Project } from "../engine/protocol.js";
import type { Path } from "../forms/props.js";
import { readValues, withValue, type Values } from "../scenario/text.js";
import { keyOf } from "../scenario/values.js";
import { notice } from "./notice.js";
import { storage } from "./storage.js";

const MOST_UNDO_STEPS = 100;
const BURST_MILLISECONDS = 1000;

export const catalog = signal<Catalog>();
/** Undefined on the gallery. */
export const projectId = signal<string>();
export const scenario = signal("");
export const files = signal<Files>({});
export const earlier = signal<readonly Project[]>([]);

export const project = computed<Project>(() => ({ scenario: scenario.value, files: files.value }));
export const values = computed(() => readValues(scenario.value));
export const lacksModel = computed(() => values.value !== undefined && !("model" in values.value));
let lastValid: Values | undefined;
/** While the text is half typed, the page keeps showing what it last said. */
export const shownValues = computed(() => (lastValid = values.value ?? lastValid));
export const model = computed(() =>
  catalog.value?.models.find(({ name }) => name === shownValues.value?.model),
);

let lastEdit = { source: "", at: 0 };

export function showProject(id: string, opened: Project): void {
  lastValid = undefined;
  batch(() => {
    projectId.value = id;
    scenario.value = opened.scenario;
    files.value = opened.files;
    earlier.value = [];
  });
}

function apply(next: Partial<Project>): void {
  const id = projectId.value;
  const hasNewFiles = next.files !== undefined && next.files !== files.value;
  batch(() => {
    scenario.value = next.scenario ?? scenario.value;
    files.value = next.files ?? files.value;
  });
  if (id === undefined) return;
  void storage.saveDraft({ id, scenario: scenario.value, edited: Date.now() });
  if (hasNewFiles) void storage.saveFiles(id, files.value);
}

/** @param source - Quick changes from one source, as in typing, are undone together. */
export function change(next: Partial<Project>, source = ""): void {
  const at = performance.now();
  const continues = source && source === lastEdit.source && at - lastEdit.at < BURST_MILLISECONDS;
  if (!continues) earlier.value = [...earlier.value.slice(1 - MOST_UNDO_STEPS), project.value];
  lastEdit = { source, at };
  apply(next);
}

export function setValue(path: Path, value: unknown): void {
  if (!values.value) {
    notice.value = "Mend the scenario’s text first: it is not valid YAML.";
    return;
  }
  const text = withValue(scenario.value, path, value);
  if (text !== scenario.value) change({ scenario: text }, keyOf(path));
}

export function undo(): void {
  const last = earlier.value.at(-1);
  if (!last) return;
  earlier.value = earlier.value.slice(0, -1);
  lastEdit = { source: "", at: 0 };
  apply(last);
}
