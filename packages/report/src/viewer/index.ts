export { linkViewers } from "./link.js";
export type {
  ClickedCell,
  Viewer,
  ViewerCell,
  ViewerFrame,
  ViewerMap,
  ViewerOptions,
  ViewerPin,
  ViewerState,
} from "./types.js";
export { createViewer } from "./viewer.js";
