// What ensembles and the command share with single runs. It is not part of the public API.
export { filesIn } from "./disk-files.js";
export { replaceableFiles } from "./earlier-results.js";
export { freeDiskMegabytes, machineMegabytes } from "./machine.js";
export { openResultFolder } from "./result-folder.js";
export { readScenarioFile, runChangedFile } from "./run-file.js";
export { writeReport } from "./report-file.js";
