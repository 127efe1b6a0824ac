import { DOMParser } from "linkedom";

export const select = (svg, query) => [
  ...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll(query),
];
export const textsOf = (svg) => select(svg, "text").map((text) => text.textContent);
export const HOSTILE = `<script>&"'`;
