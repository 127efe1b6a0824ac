import { once } from "node:events";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { spawnSync } from "node:child_process";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { workspace } from "./support.js";

const dist = new URL("../dist/", import.meta.url);

async function serve() {
  const folder = workspace({ "private.txt": "not the studio's" });
  const [printed] = await once(folder.start("studio --port 0").child.stdout, "data");
  const port = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(printed)[1];
  async function ask(path, options = {}) {
    const sent = request({ host: "127.0.0.1", port, path, ...options }).end();
    const [response] = await once(sent, "response");
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  return { ...folder, port, ask };
}

test("serves the page and what it links to, each with its type", async () => {
  const { ask } = await serve();
  const page = await ask("/?from=bookmark");
  expect(page.headers["content-type"]).toBe("text/html; charset=utf-8");
  expect(page.body).toBe(readFileSync(new URL("studio/index.html", dist), "utf8"));
  for (const [extension, type] of [
    ["js", "text/javascript"],
    ["css", "text/css"],
  ]) {
    const [, path] = new RegExp(`"\\.(/[^"]+\\.${extension})"`).exec(page.body);
    expect((await ask(path)).headers["content-type"]).toContain(type);
  }
  const head = await ask("/", { method: "HEAD" });
  expect(head).toMatchObject({ status: 200, body: "" });
  expect(head.headers["content-length"]).toBe(page.headers["content-length"]);
});

test("serves nothing else, to no other method or host name", async () => {
  const { ask, port } = await serve();
  const paths = [
    "/private.txt",
    "/../main.js",
    "/%2e%2e/main.js",
    "/..\\main.js",
    "/assets/",
    "/%",
  ];
  for (const path of paths) expect((await ask(path)).status, path).toBe(404);
  for (const method of ["POST", "PUT", "DELETE"]) {
    expect((await ask("/", { method })).status).toBe(405);
  }
  const named = async (host) => (await ask("/", { headers: { host } })).status;
  expect(await named(`localhost:${port}`)).toBe(200);
  expect(await named(`localhost.invalid:${port}`)).toBe(403);
  expect(await named("other.invalid")).toBe(403);
});

test("explains a port that is taken, or is none", async () => {
  const { vagile, port } = await serve();
  const taken = await vagile(`studio --port ${port}`);
  expect(taken.code).toBe(2);
  expect(taken.stderr).toContain(`Port ${port} is in use. Choose another with --port.`);
  expect(await vagile("studio --port 70000")).toMatchObject({ code: 2, stdout: "" });
});

test("says so when it was built without the site", () => {
  const { cwd } = workspace({ "package.json": '{ "type": "module" }' });
  cpSync(dist, join(cwd, "dist"), { recursive: true });
  rmSync(join(cwd, "dist/studio"), { recursive: true });
  const args = ["dist/main.js", "studio", "--port", "0"];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, timeout: 60_000 });
  expect([status, String(stderr)]).toEqual([2, expect.stringContaining("without the studio")]);
});
