import { defineConfig, type Plugin } from "vite";

/** The browser then refuses the page any other host. A worker obeys only its own headers. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "connect-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const forbidOutsideRequests: Plugin = {
  name: "forbid-outside-requests",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(
      "<title>",
      `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />\n    <title>`,
    ),
};

export default defineConfig({
  base: "./",
  plugins: [forbidOutsideRequests],
  worker: { format: "es" },
  build: { target: "es2022", chunkSizeWarningLimit: 1500, reportCompressedSize: false },
});
