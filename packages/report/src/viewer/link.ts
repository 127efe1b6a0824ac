import type { Viewer } from "./types.js";

/** Keeps two viewers at one view and frame, starting from the first's. Gives the undoing. */
export function linkViewers(first: Viewer, second: Viewer): () => void {
  let isCopying = false;
  const follow = (leader: Viewer, follower: Viewer) =>
    leader.onChange((state) => {
      if (isCopying) return;
      isCopying = true;
      try {
        follower.setState(state);
      } finally {
        isCopying = false;
      }
    });
  second.setState(first.getState());
  const stops = [follow(first, second), follow(second, first)];
  return () => {
    for (const stop of stops) stop();
  };
}
