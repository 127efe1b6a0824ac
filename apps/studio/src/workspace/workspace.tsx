import { useEffect } from "preact/hooks";
import { Compare } from "../results/compare.js";
import { Results } from "../results/results.js";
import { model } from "../state/project.js";
import { startRun } from "../state/runs.js";
import { picking, tab, type Tab } from "../state/view.js";
import { Editor } from "./editor.js";
import { FileList } from "./file-list.js";
import { InputView } from "./input-view.js";
import { Problems } from "./problems.js";
import { Settings } from "./settings.js";

const TABS: readonly Tab[] = ["Inputs", "Results", "Compare"];
const PANELS = { Inputs: InputView, Results, Compare };

function onShortcut(event: KeyboardEvent): void {
  if (event.key === "Escape") picking.value = undefined;
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  // A field commits what was typed in it when it loses the focus.
  const field = document.activeElement;
  if (field instanceof HTMLInputElement) {
    field.blur();
    field.focus();
  }
  void startRun();
}

export function Workspace() {
  useEffect(() => {
    document.querySelector<HTMLElement>("#stage h1")?.focus({ preventScroll: true });
    addEventListener("keydown", onShortcut);
    return () => {
      removeEventListener("keydown", onShortcut);
    };
  }, []);
  const Panel = PANELS[tab.value];
  return (
    <main class="workspace">
      <section class="stage" id="stage" aria-label="Maps and results">
        <div class="stage-title">
          <h1 tabIndex={-1}>{model.value?.name ?? "Your project"}</h1>
          <p class="quiet">{model.value?.description}</p>
        </div>
        <Tabs />
        <Problems />
        <div role="tabpanel" id="panel" aria-labelledby={`tab-${tab.value}`}>
          <Panel />
        </div>
      </section>
      <div class="setup" id="setup">
        <FileList />
        <Settings />
      </div>
      <Editor />
    </main>
  );
}

function Tabs() {
  const move = ({ key }: KeyboardEvent) => {
    const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? TABS.length - 1 : 0;
    if (step === 0) return;
    tab.value = TABS[(TABS.indexOf(tab.value) + step) % TABS.length];
    document.getElementById(`tab-${tab.value}`)?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label="View" onKeyDown={move}>
      {TABS.map((name) => (
        <button
          key={name}
          role="tab"
          id={`tab-${name}`}
          aria-controls="panel"
          aria-selected={tab.value === name}
          tabIndex={tab.value === name ? 0 : -1}
          onClick={() => (tab.value = name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
