// node workerd.mjs <miniflare folder> <bundled worker>: prints the worker's answer.

import { createRequire } from "node:module";

const [folder, scriptPath] = process.argv.slice(2);
const { Miniflare } = createRequire(import.meta.url)(folder);

// With no `nodejs_compat` flag. `cf: false` keeps Miniflare from fetching sample request data.
const workerd = new Miniflare({
  modules: true,
  scriptPath,
  compatibilityDate: "2025-01-01",
  host: "127.0.0.1",
  cf: false,
  telemetry: { enabled: false },
});
try {
  console.log(await (await workerd.dispatchFetch("http://localhost/")).text());
} finally {
  await workerd.dispose();
}
