import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { Ajv } from "ajv";
import Slugger from "github-slugger";
import { marked } from "marked";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { parse } from "yaml";
import { codeBlocks, runExamples } from "../scripts/page-examples.mjs";
import { runNode } from "../scripts/run-program.mjs";
import { builtCommand, libraries, publicPackages, root } from "../scripts/workspace.mjs";

/** The tests in apps/cli/test run these pages' code, and check its numbers too. */
const RUN_ELSEWHERE = ["docs/community.md", "docs/migration-matrix.md"];

const read = (page) => readFileSync(resolve(root, page), "utf8");
const manual = readdirSync(join(root, "docs"), { recursive: true })
  .map((file) => `docs/${file}`)
  .filter((page) => page.endsWith(".md") && !page.startsWith("docs/api/"))
  .concat("README.md");
// `pnpm check-packages` runs the examples of these.
const readmes = publicPackages.map(({ folder }) => join(folder, "README.md").slice(root.length));
const blocksOf = (page, wanted) =>
  codeBlocks(read(page)).filter(({ language, skipped }) => language === wanted && !skipped);

describe("code examples", () => {
  const scratch = mkdtempSync(join(tmpdir(), "vagile-docs-"));
  afterAll(() => rmSync(scratch, { recursive: true, force: true }));
  beforeAll(() => {
    mkdirSync(join(scratch, "node_modules/@vagile"), { recursive: true });
    const link = (name, folder) =>
      symlinkSync(realpathSync(folder), join(scratch, "node_modules", name), "junction");
    for (const { name, folder } of libraries) link(name, folder);
    for (const name of ["zod", "mathjs"])
      link(name, join(root, "packages/formula/node_modules", name));
  });

  const pages = manual.filter(
    (page) => !RUN_ELSEWHERE.includes(page) && blocksOf(page, "js").length > 0,
  );
  const run = (markdown) =>
    runExamples(markdown, { cwd: mkdtempSync(join(scratch, "page-")), command: builtCommand });

  it.each(pages)("of %s run", (page) => run(read(page)));

  it("fail when one throws, unless it is marked", async () => {
    const block = "```js\nmissing();\n```\n";
    await expect(run(block)).rejects.toThrow("missing is not defined");
    await run(`<!-- not run: a fragment -->\n\n${block}`);
  });
});

it("every whole scenario fits the schema", async () => {
  const ajv = new Ajv({ strict: false, inlineRefs: false, code: { optimize: false } });
  const fits = ajv.compile(JSON.parse(await runNode([builtCommand, "schema"])));
  const scenarios = [...manual, ...readmes].flatMap((page) =>
    blocksOf(page, "yaml")
      .filter(({ text }) => /^model:/m.test(text))
      .map(({ text }) => ({ page, text })),
  );
  expect(scenarios.length).toBeGreaterThan(5);
  for (const { page, text } of scenarios) {
    expect.soft(fits(parse(text)) || ajv.errorsText(fits.errors), `${page}\n${text}`).toBe(true);
  }
});

function tokensOf(page, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(read(page)), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

const plainText = ({ tokens, text }) => tokens?.map(plainText).join("") ?? text;

function leadsSomewhere(page, href) {
  const [path, anchor] = href.split("#").map(decodeURIComponent);
  const target = path ? resolve(root, dirname(page), path) : resolve(root, page);
  if (!existsSync(target)) return false;
  if (!anchor || !target.endsWith(".md")) return true;
  const slugger = new Slugger();
  return tokensOf(target, "heading").some((heading) => slugger.slug(plainText(heading)) === anchor);
}

it("every relative link and anchor resolves", () => {
  const links = [...manual, ...readmes].flatMap((page) =>
    tokensOf(page, "link", "image")
      .filter(({ href }) => !/^[a-z]+:/.test(href))
      .map(({ href }) => ({ page, href })),
  );
  expect(links.length).toBeGreaterThan(50);
  expect(links.filter(({ page, href }) => !leadsSomewhere(page, href))).toEqual([]);
});
