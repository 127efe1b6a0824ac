import { DropZone } from "./file-drop.js";
import { Gallery } from "./gallery/gallery.js";
import icon from "./icon.svg";
import { notice } from "./state/notice.js";
import { projectId } from "./state/project.js";
import { RunBar } from "./workspace/run-bar.js";
import { Workspace } from "./workspace/workspace.js";

export function App() {
  const id = projectId.value;
  return (
    <DropZone>
      <header class="masthead">
        <a class="brand" href="#" aria-label="Vagile studio: gallery">
          <img src={icon} alt="" width={26} height={26} />
          <span>
            Vagile <em>studio</em>
          </span>
        </a>
        {id === undefined ? <p class="quiet">Your maps never leave this computer</p> : <RunBar />}
      </header>
      {id === undefined ? <Gallery /> : <Workspace key={id} />}
      {notice.value && (
        <div class="notice" role="alert">
          <p>{notice.value}</p>
          <button onClick={() => (notice.value = undefined)}>Dismiss</button>
        </div>
      )}
    </DropZone>
  );
}
