import { clamp } from "./camera.js";
import { button, element } from "./dom.js";

const MILLISECONDS_PER_PLAY = 8000;

/** The time slider and its play button. */
export function createTimeline(onSeek: (frame: number) => void) {
  const slider = element("input", { type: "range", min: "0", "aria-label": "Time" });
  const label = element("span");
  const play = button("Play", "Play", toggle);
  let timer: ReturnType<typeof setInterval> | undefined;

  function setTimer(next: typeof timer): void {
    clearInterval(timer);
    timer = next;
    play.textContent = play.title = play.ariaLabel = next === undefined ? "Play" : "Pause";
  }
  function pause(): void {
    setTimer(undefined);
  }
  function advance(): void {
    onSeek(slider.valueAsNumber + 1);
    if (slider.value === slider.max) pause();
  }
  function toggle(): void {
    if (timer !== undefined) {
      pause();
      return;
    }
    if (slider.value === slider.max) onSeek(0);
    setTimer(setInterval(advance, clamp(MILLISECONDS_PER_PLAY / Number(slider.max), 40, 700)));
  }
  slider.addEventListener("input", () => {
    pause();
    onSeek(slider.valueAsNumber);
  });

  const root = element("div", { class: "vagile-row vagile-time" }, play, slider, label);
  function update(count: number, frame: number, name: string): void {
    root.hidden = count < 2;
    if (root.hidden) pause();
    slider.max = String(count - 1);
    slider.value = String(frame);
    label.textContent = slider.ariaValueText = name;
  }
  return { root, update, pause };
}
