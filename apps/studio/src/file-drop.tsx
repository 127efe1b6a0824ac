import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { takeFiles } from "./state/navigation.js";
import { attempt } from "./state/notice.js";

const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") === true;

/** The whole page takes dropped files. */
export function DropZone({ children }: { children: ComponentChildren }) {
  const [isOver, setOver] = useState(false);
  const hover = (event: DragEvent) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setOver(true);
  };
  const drop = (event: DragEvent) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setOver(false);
    attempt(takeFiles([...(event.dataTransfer?.files ?? [])]));
  };
  return (
    <div class="page" onDragOver={hover} onDrop={drop}>
      {children}
      {isOver && (
        <div
          class="drop-cover"
          onDragLeave={() => {
            setOver(false);
          }}
        >
          Drop maps, their sidecars, tables or a scenario
        </div>
      )}
    </div>
  );
}

export function FilePicker({ label, primary }: { label: string; primary?: boolean }) {
  return (
    <label class={primary ? "button primary" : "button"}>
      {label}
      <input
        class="unseen"
        type="file"
        multiple
        onChange={({ currentTarget }) => {
          attempt(takeFiles([...(currentTarget.files ?? [])]));
          // Otherwise choosing the same file again, once mended, would do nothing.
          currentTarget.value = "";
        }}
      />
    </label>
  );
}
