// Bytes in a browser's bundle, minified by esbuild and gzipped, and what would be left without each large part.

import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { withoutChecks } from "./without-checks.js";

async function size(contents, ...plugins) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  const options = { stdin, plugins, bundle: true, minify: true, format: "esm", write: false };
  return gzipSync((await build(options)).outputFiles[0].contents, { level: 9 }).length;
}

/** Leaves out the files that match. Such a bundle does not run: it only shows what they weigh. */
const without = (filter) => ({
  name: "without",
  setup: (on) => on.onResolve({ filter }, () => ({ path: "x", external: true, sideEffects: false })),
});

const core = 'export { Result, defineErrors } from "../dist/esm/index.mjs"';
const client = 'export { createClient } from "../dist/esm/client.mjs"';
const against = (bytes, target) => ({ bytes, target, met: bytes <= target });

console.table({
  "Result, defineErrors": against(await size(core), 5000),
  "  with no check": { bytes: await size(core, withoutChecks) },
  "  and no status table": { bytes: await size(core, withoutChecks, without(/status-phrases/)) },
  "  and no toAsync, toJSON or equals": {
    bytes: await size(
      core,
      withoutChecks,
      without(/status-phrases|async-result|wire-|error-json|deep-equal/),
    ),
  },
  "defineErrors alone": { bytes: await size('export { defineErrors } from "../dist/esm/errors.mjs"') },
  createClient: against(await size(client), 8000),
  "  with no check either": { bytes: await size(client, withoutChecks) },
  "  without the core": { bytes: await size(client, without(/\/(errors|domain-abstractions)-/)) },
  "all of neverthrow": { bytes: await size('export * from "neverthrow"') },
});
