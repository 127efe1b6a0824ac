const RULES = `
.vagile-viewer { display: grid; gap: .6rem; grid-template-columns: minmax(0, 1fr); }
.vagile-viewer[hidden], .vagile-viewer [hidden] { display: none !important; }
.vagile-viewer :is(button, select) { font: inherit; color: #1c2530; background: #fff; min-height: 2.5rem;
  min-width: 2.5rem; max-width: 100%; padding: 0 .6rem; border: 1px solid #8793a0; border-radius: .4rem; cursor: pointer; }
.vagile-viewer :focus-visible { outline: 3px solid #1a66c2; outline-offset: 1px; }
.vagile-viewer input { accent-color: #1a66c2; margin: 0; }
.vagile-viewer p { margin: 0; }
.vagile-row { display: flex; flex-wrap: wrap; gap: .5rem .8rem; align-items: center; }
.vagile-title { font-size: 1.1em; font-weight: 600 !important; overflow-wrap: anywhere; }
.vagile-zoom { display: flex; gap: .3rem; margin-left: auto; }
.vagile-log { display: flex; gap: .4rem; align-items: center; min-height: 2.5rem; }
.vagile-map { display: block; width: 100%; min-height: 13rem; max-height: max(13rem, 60vh); cursor: crosshair;
  border-radius: .4rem; outline: 1px solid #c9d0d8; }
.vagile-time { flex-wrap: nowrap; }
.vagile-time button { min-width: 4.4rem; }
.vagile-time input { flex: 1; min-width: 0; height: 2.5rem; }
.vagile-time span { min-width: 4.4rem; max-width: 40%; text-align: right; overflow-wrap: anywhere; }
.vagile-readout, .vagile-time { font-variant-numeric: tabular-nums; }
.vagile-readout { min-height: 3em; line-height: 1.5; overflow-wrap: anywhere; }
.vagile-readout > * { display: block; }
.vagile-readout span, .vagile-note { font-size: .875em; color: #4d5966; }
.vagile-key { display: flex; flex-wrap: wrap; gap: .5rem 2rem; align-items: start; }
.vagile-key > * { flex: 1 1 19rem; min-width: 0; }
.vagile-legend { font-size: .875em; overflow-wrap: anywhere; }
.vagile-swatch { display: inline-flex; gap: .35rem; align-items: center; }
.vagile-swatch i { flex: none; width: 1rem; height: 1rem; border: 1px solid #8793a0; }
.vagile-ramp { flex: 1 1 14rem; margin: 0 1.3rem; }
.vagile-ramp canvas { display: block; width: 100%; height: .8rem; }
.vagile-ticks { position: relative; height: 1.6em; }
.vagile-ticks span { position: absolute; padding-top: .2em; transform: translateX(-50%); white-space: nowrap;
  background: linear-gradient(#4d5966, #4d5966) top / 1px 4px no-repeat; }
`;

let sheet: CSSStyleSheet | undefined;

/** A constructed sheet needs no exception in a page's Content-Security-Policy. */
export function adoptStyles(): void {
  if (sheet) return;
  sheet = new CSSStyleSheet();
  sheet.replaceSync(RULES);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}
