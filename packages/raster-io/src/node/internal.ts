// What Vagile's own packages share on Node. It is not part of the public API.
export * from "../internal.js";
export { fileSource } from "./file-source.js";
