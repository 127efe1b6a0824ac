import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { RequestListener } from "node:http";
import { extname, join } from "node:path";
import { InputError } from "@vagile/core";

const MIME_TYPES: Readonly<Partial<Record<string, string>>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webp": "image/webp",
  ".woff2": "font/woff2",
};

/** Any other name is another site's, pointed at this address to read from it. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

function* readFolder(folder: string, prefix: string): Generator<[string, Buffer]> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const [path, url] = [join(folder, entry.name), `${prefix}/${encodeURI(entry.name)}`];
    if (entry.isDirectory()) yield* readFolder(path, url);
    else if (entry.isFile()) yield [url, readFileSync(path)];
  }
}

/** Answers with a folder's files. They are read first, so no request ever names a path on disk. */
export function createSite(folder: string): RequestListener {
  if (!existsSync(join(folder, "index.html"))) {
    throw new InputError(
      `This copy of Vagile was built without the studio (${folder} is missing). Build it again with "pnpm build", or reinstall it.`,
    );
  }
  const files = new Map(readFolder(folder, ""));
  return ({ method, url = "/", headers }, response) => {
    const send = (status: number, body: string | Buffer, extension = ".txt") => {
      response.writeHead(status, {
        "Content-Type": MIME_TYPES[extension] ?? "application/octet-stream",
        "Content-Length": Buffer.byteLength(body),
        "Cache-Control": "no-cache",
        // The page has a stricter policy of its own, but only a header binds its worker.
        "Content-Security-Policy": "connect-src 'self' data: blob:",
        "X-Content-Type-Options": "nosniff",
        "X-Frame-Options": "SAMEORIGIN",
        Allow: "GET, HEAD",
      });
      response.end(method === "HEAD" ? undefined : body);
    };
    const path = url.replace(/\?.*/, "").replace(/^\/$/, "/index.html");
    const file = files.get(path);
    if (!OWN_HOST.test(headers.host ?? "")) send(403, "Open the studio at 127.0.0.1.\n");
    else if (method !== "GET" && method !== "HEAD") send(405, "Only GET and HEAD are served.\n");
    else if (!file) send(404, "The studio has no such file.\n");
    else send(200, file, extname(path));
  };
}
