// Runs the examples of a Markdown page. docs/architecture.md describes the markers.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { marked } from "marked";
import { runNode, runProgram } from "./run-program.mjs";

/** The fenced blocks, each with what the comment above it or its first line says of it. */
export function codeBlocks(markdown) {
  const blocks = [];
  let comment = "";
  marked.walkTokens(marked.lexer(markdown), ({ type, lang, text }) => {
    if (type === "code") {
      const named = /^<!-- file: (\S+) -->/.exec(comment) ?? /^(?:\/\/|#) (\S+\.\w+)\n/.exec(text);
      blocks.push({
        language: lang,
        text,
        file: named?.[1],
        skipped: /^<!-- not run: \S/.test(comment),
        runWhole: comment.startsWith("<!-- run -->"),
      });
    }
    if (type !== "space") comment = type === "html" ? text : "";
  });
  return blocks;
}

function commandsOf({ text, runWhole }) {
  const wanted = runWhole ? /^vagile / : /^vagile init /;
  return text
    .replaceAll("\\\n", " ")
    .split(/\n| && /)
    .filter((line) => wanted.test(line));
}

/** Goes through a page in `cwd`, as its reader would. `command` is the `vagile` command's file. */
export async function runExamples(markdown, { cwd, command }) {
  const blocks = codeBlocks(markdown).filter(({ skipped }) => !skipped);
  const env = { ...process.env, NODE: process.execPath, VAGILE: command };
  for (const [index, block] of blocks.entries()) {
    const isScript = block.language === "js";
    const file = block.file ?? (isScript ? `example-${index + 1}.mjs` : undefined);
    if (file) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), `${block.text}\n`);
    }
    if (isScript) await runNode([file], { cwd });
    for (const line of block.language === "sh" ? commandsOf(block) : []) {
      await runProgram("sh", ["-c", line.replace("vagile", '"$NODE" "$VAGILE"')], { cwd, env });
    }
  }
}
