import type { ClickedCell } from "@vagile/report/viewer";
import { useEffect } from "preact/hooks";
import { keyOf, placesOf, withPlace } from "../scenario/values.js";
import { change, scenario, values } from "../state/project.js";
import { picking } from "../state/view.js";

/** The form has a button for each of the others. */
const MOST_OFFERED = 6;

export function setPlace(cell: ClickedCell): void {
  if (!picking.value || !values.value) return;
  change({ scenario: withPlace(scenario.value, values.value, picking.value, cell) });
  picking.value = undefined;
}

/** Puts the keyboard on the map while a place is picked, and back afterwards. */
export function useMapFocus(isPicking: boolean): void {
  useEffect(() => {
    if (!isPicking) return undefined;
    const before = document.activeElement;
    document.querySelector<HTMLElement>("#panel canvas[tabindex]")?.focus({ preventScroll: true });
    return () => {
      if (before instanceof HTMLElement) before.focus({ preventScroll: true });
    };
  }, [isPicking]);
}

/** Offers to move the scenario's places, and says what a click on the map will do. */
export function PlacePrompt() {
  if (picking.value) {
    return (
      <p class="callout prompt" role="status">
        <span>
          Click the map to set <strong>{keyOf(picking.value)}</strong>, or use the arrow keys and
          Enter.
        </span>
        <button onClick={() => (picking.value = undefined)}>Stop picking</button>
      </p>
    );
  }
  const places = placesOf(values.value).slice(0, MOST_OFFERED);
  if (places.length === 0) return null;
  return (
    <div class="map-choice" role="group" aria-label="Places">
      {places.map(({ path, label }) => (
        <button key={keyOf(path)} onClick={() => (picking.value = path)}>
          Move {label}
        </button>
      ))}
    </div>
  );
}
