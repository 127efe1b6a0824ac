export { runInWorker as default } from "./node/worker.js";
