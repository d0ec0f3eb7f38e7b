import path from "node:path";
import { serveStatic } from "@hono/node-server/serve-static";
import { build } from "esbuild";
import { Hono } from "hono";

/** The sign-up page at `/`, and the API docs at `/docs`. Every file is local. */
export async function createPages() {
  const bundle = await build({
    entryPoints: [path.join(__dirname, "sign-up.ts")],
    bundle: true,
    minify: true,
    write: false,
  });
  const swagger = path.dirname(require.resolve("swagger-ui-dist/package.json"));
  return new Hono()
    .get("/", serveStatic({ root: __dirname, path: "sign-up.html" }))
    .get("/sign-up.js", (c) =>
      c.body(bundle.outputFiles[0]!.text, 200, { "Content-Type": "text/javascript" }),
    )
    .get("/docs", serveStatic({ root: __dirname, path: "docs.html" }))
    .get("/docs/*", serveStatic({ root: swagger, rewriteRequestPath: (url) => path.basename(url) }));
}
