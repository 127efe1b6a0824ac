import type { Point } from "./camera.js";

const LONGEST_TAP_PIXELS = 6;
const WHEEL_PIXELS_PER_DOUBLING = 300;
const PIXELS_PER_LINE = 30;

interface GestureHandlers {
  readonly hover: (point: Point | undefined) => void;
  readonly tap: (point: Point) => void;
  readonly pan: (dx: number, dy: number) => void;
  /** Gives false if the zoom is already at its limit. */
  readonly zoom: (factor: number, about: Point) => boolean;
}

const between = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

/** Turns a mouse, fingers and a wheel into hovers, taps, pans and zooms. */
export function listenForGestures(target: HTMLElement, on: GestureHandlers): void {
  const pressed = new Map<number, Point>();
  let travelled = 0;
  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = target.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };

  target.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    target.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    travelled = pressed.size > 1 ? Infinity : 0;
  });
  target.addEventListener("pointermove", (event) => {
    const now = pointOf(event);
    const before = pressed.get(event.pointerId);
    if (!before) {
      on.hover(now);
      return;
    }
    pressed.set(event.pointerId, now);
    travelled += between(now, before);
    const other = [...pressed.values()].find((point) => point !== now);
    if (!other) on.pan(now.x - before.x, now.y - before.y);
    else if (between(before, other) > 0)
      on.zoom(between(now, other) / between(before, other), other);
  });
  target.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled < LONGEST_TAP_PIXELS) on.tap(pointOf(event));
  });
  target.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  target.addEventListener("pointerleave", (event) => {
    // A lifted finger leaves too, but its reading should stay.
    if (event.pointerType === "mouse") on.hover(undefined);
  });
  const onWheel = (event: WheelEvent) => {
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : PIXELS_PER_LINE);
    // At the limit the page scrolls on, so that the map is no trap.
    if (on.zoom(2 ** (-pixels / WHEEL_PIXELS_PER_DOUBLING), pointOf(event))) event.preventDefault();
  };
  target.addEventListener("wheel", onWheel, { passive: false });
}
