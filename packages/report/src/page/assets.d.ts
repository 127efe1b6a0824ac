// bundle.mjs writes this module from main.ts and page.css.
export const SCRIPT: string;
export const STYLE: string;
/** A Content-Security-Policy that allows those two, and pictures inside the page. */
export const POLICY: string;
