import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { root } from "./compiler";

/** Bundles a module for a browser, where a `node:` import or a missing peer is an error. */
async function bundle(contents: string) {
  const { outputFiles, metafile, warnings } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const [output] = Object.values(metafile.outputs);
  const files = Object.keys(output!.inputs).filter((file) => output!.inputs[file]!.bytesInOutput > 0);
  return { bytes: gzipSync(outputFiles[0]!.contents, { level: 9 }).length, files, warnings };
}

// The ceilings leave some room on purpose: they catch a large accidental import, and are no reason to write obscure code.
test.each([
  ['export { Result, defineErrors } from "resultant"', 9_500],
  ['export { createClient } from "resultant/client"', 21_000],
])("%s stays within %d bytes, minified and gzipped", async (contents, ceiling) => {
  expect((await bundle(contents)).bytes).toBeLessThanOrEqual(ceiling);
});

test("a bundle of Result leaves out the batches and the reading of the wire format", async () => {
  const { files } = await bundle('export { Result, defineErrors } from "resultant"');
  expect(files.filter((file) => /batch|deserialize|wire-read|remote|async-factories/.test(file))).toEqual([]);
  expect(files).toContainEqual(expect.stringContaining("define-errors"));
});

test.each([
  ["createClient", /client-(foreign|form|to-query|fetch-result)/],
  ["formErrors", /client-(foreign|read|to-query)|result-base|validation-reader/],
  ["toQuery, toMutation", /client-(foreign|form|read)|validation-reader/],
])("a bundle of %s leaves out the rest of the client", async (names, rest) => {
  const filesOf = async (exported: string) =>
    (await bundle(`export ${exported} from "resultant/client"`)).files;
  expect((await filesOf(`{ ${names} }`)).filter((file) => rest.test(file))).toEqual([]);
  expect(await filesOf("*")).toContainEqual(expect.stringMatching(rest));
});

test("only a page whose contracts have an eventStream bundles the parser, and never the writer", async () => {
  const filesOf = async (names: string) => {
    const client = 'export { createClient } from "resultant/client";';
    const { files } = await bundle(`${client} export { ${names} } from "resultant/http"`);
    return files.filter((file) => /event/.test(file)).join();
  };
  expect(await filesOf("defineEndpoint")).toBe("");
  expect(await filesOf("defineEndpoint, eventStream")).toMatch(/event-parser/);
  expect(await filesOf("defineEndpoint, eventStream")).not.toMatch(/event-writer|send-events/);
});

test.each(["", "/errors", "/validation", "/cqrs", "/http", "/client", "/hono"])(
  "resultant%s bundles for a browser, with no warning and no other package",
  async (entry) => {
    const { files, warnings } = await bundle(`export * from "resultant${entry}"`);
    expect(warnings).toEqual([]);
    expect(files.filter((file) => !file.includes("dist/esm/"))).toEqual([]);
  },
);

test.each([
  ["fastifyResults", "fastify"],
  ["ResultsModule", "nestjs"],
])("a server's bundle of %s still patches each Fastify app when it is created", async (name, entry) => {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${name} } from "resultant/${entry}"`, resolveDir: root },
    bundle: true,
    platform: "node",
    conditions: ["module"],
    external: ["@nestjs/*", "rxjs"],
    format: "esm",
    write: false,
  });
  expect(outputFiles[0]!.text).toContain("\npatchFutureInstances();");
});
