import { batch, signal } from "@preact/signals";
import type { Path } from "../forms/props.js";

export type Tab = "Inputs" | "Results" | "Compare";

export const tab = signal<Tab>("Inputs");
/** The input file that the user chose to look at. */
export const chosenFile = signal<string>();
/** The place that waits for a click on the map. */
export const picking = signal<Path>();

export function showFile(name: string | undefined): void {
  batch(() => {
    tab.value = "Inputs";
    chosenFile.value = name;
  });
}

/** On a narrow screen the part that answers a button may be far from it. */
export function bringIntoView(id: string): void {
  requestAnimationFrame(() => document.getElementById(id)?.scrollIntoView({ block: "start" }));
}
