// Bytes in a browser's bundle, minified by esbuild and gzipped, and what would be left without each large part.

import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** `without` matches the files to leave out. Such a bundle does not run: it only shows what they weigh. */
async function size(contents, without = /^$/) {
  const leaveOut = {
    name: "leave-out",
    setup: (on) => on.onResolve({ filter: without }, () => ({ path: "x", external: true })),
  };
  const stdin = { contents, resolveDir: import.meta.dirname };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    plugins: [leaveOut],
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

const core = 'export { Result, defineErrors } from "../dist/esm/index.mjs"';
const client = 'export { createClient } from "../dist/esm/client.mjs"';
const against = (bytes, target) => ({ bytes, target, met: bytes <= target });

console.table({
  "Result, defineErrors": against(await size(core), 5000),
  "  without the status table": { bytes: await size(core, /status-phrases/) },
  "  and without AsyncResult's methods": { bytes: await size(core, /status-phrases|async-result/) },
  "  and without toJSON and equals": {
    bytes: await size(core, /status-phrases|async-result|wire-|error-json|deep-equal/),
  },
  "defineErrors alone": { bytes: await size('export { defineErrors } from "../dist/esm/errors.mjs"') },
  createClient: against(await size(client), 8000),
  "  without the core": { bytes: await size(client, /\/(errors|domain-abstractions)-/) },
  "all of neverthrow": { bytes: await size('export * from "neverthrow"') },
});
