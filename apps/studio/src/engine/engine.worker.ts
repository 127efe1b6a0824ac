import "./configure-zod.js";
import { isInputError } from "@vagile/core";
import { messageOf, problemsOf } from "@vagile/core/internal";
import { commandFor, rewordForBrowser } from "./budget.js";
import { listCatalog, makeExample } from "./catalog.js";
import { inspectFile, readBand } from "./inspect.js";
import { checkProject, runProject } from "./jobs.js";
import { drawPreview } from "./preview.js";
import type { Calls, Reply, Request } from "./protocol.js";
import { makeReport } from "./report.js";

type Handlers = {
  [Name in keyof Calls]: (
    ask: Calls[Name]["ask"],
  ) => Calls[Name]["answer"] | Promise<Calls[Name]["answer"]>;
};

function send(reply: Reply): void {
  postMessage(reply);
}

const handlers: Handlers = {
  catalog: listCatalog,
  example: makeExample,
  inspect: inspectFile,
  readBand,
  preview: drawPreview,
  check: checkProject,
  run: (project) => runProject(project, send),
  report: makeReport,
};

function toFailure(error: unknown): Reply {
  if (!isInputError(error)) return { type: "failure", message: messageOf(error), problems: [] };
  const problems = problemsOf(error).map(rewordForBrowser);
  const message = problems.map((problem) => problem.message).join("\n");
  return { type: "failure", message, problems, command: commandFor(problems) };
}

async function answer<Name extends keyof Calls>({ name, ask }: Request<Name>): Promise<void> {
  try {
    send({ type: "answer", answer: await handlers[name](ask) });
  } catch (error) {
    send(toFailure(error));
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => void answer(data));
