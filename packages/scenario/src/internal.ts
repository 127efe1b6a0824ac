// What Vagile's own apps share. It is not part of the public API.
export { fileNameFault } from "@vagile/core/internal";
export { SUMMARY_FILE } from "./outputs/file-names.js";
export { VERSION } from "./version.js";
