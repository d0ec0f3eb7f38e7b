// Each program runs in a process of its own, so that an app without the module has never met any of its patches.

import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { build, type BuildOptions } from "esbuild";
import { root } from "../compiler";
import { parsePage } from "../markdown";
import { PLATFORMS, tools } from "./nest-app";

mkdirSync(path.join(root, ".cache"), { recursive: true });
const folder = mkdtempSync(path.join(root, ".cache", "nest-programs-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Compiles a program of `nest-programs`, and returns the path of the output. */
async function compile(name: string, options?: BuildOptions) {
  const outfile = path.join(folder, `${name}.cjs`);
  await build({
    entryPoints: options?.stdin ? [] : [path.join(__dirname, "nest-programs", `${name}.ts`)],
    outfile,
    format: "cjs",
    platform: "node",
    target: "node20",
    supported: { "dynamic-import": false },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    ...options,
  });
  return outfile;
}

async function run(...args: string[]) {
  const env = { ...process.env, NODE_PATH: path.join(tools, "node_modules") };
  const { stdout } = await promisify(execFile)(process.execPath, args, { env, timeout: 90_000 });
  return JSON.parse(stdout);
}

test.each(PLATFORMS)(
  "on %s, an app with no Results is the same with handleExceptions: false",
  async (platform) => {
    const program = await compile("ordinary-app");
    const [without, withModule] = await Promise.all([
      run(program, platform, "without"),
      run(program, platform, "with"),
    ]);

    expect(withModule.responses).toEqual(without.responses);
    // Nest logs one line for each module that it loads.
    expect(
      withModule.log.filter((line: string) => line !== "log ResultsModule dependencies initialized"),
    ).toEqual(without.log);

    expect(without.responses).toMatchObject({
      "a known token": { status: 200 },
      "an unknown token": { status: 401 },
      "direct?token=eve": { status: 403 },
      "users/1": { body: '{"data":{"id":1}}' },
      "an upload": { status: 201, body: "Hello" },
      "a long upload": { status: 413 },
      "a long body": { status: 413 },
      "broken-events": { body: expect.stringContaining("event: error") },
      "socket echo": { data: 7 },
    });
    expect(without.log).toEqual(
      expect.arrayContaining(["error Error: Crashed", "error Error: Crashed in a gateway"]),
    );
  },
);

test.each([
  ["keeps every path under @nestjs/ external", /^@nestjs\//, 403],
  [
    "has a private copy of Nest's inner files",
    /^@nestjs\/(core|common.*)$/,
    expect.stringMatching(/If the app is bundled/),
  ],
])("a guard's failure lets nobody in if the bundle %s", async (_, filter, outcome) => {
  const program = await compile("guarded-app", {
    bundle: true,
    // Unlike esbuild's own option, webpack's `externals` does not match the paths inside a package.
    plugins: [
      { name: "externals", setup: (bundler) => bundler.onResolve({ filter }, () => ({ external: true })) },
    ],
  });
  expect(await run(program)).toEqual(outcome);
});

test("with the recipe for OpenTelemetry, a returned 503 marks the request's span and a 404 does not", async () => {
  const { blocks } = parsePage(readFileSync(path.join(root, "docs", "nestjs-modules.md"), "utf8"));
  const { code } = blocks.find((block) => block.code.startsWith("// with-tracing.ts\n"))!;
  const recipe = await compile("with-tracing", { stdin: { contents: code, loader: "ts" } });
  expect(await run(await compile("traced-app"), recipe)).toMatchObject({
    "Routes.down": { code: 2, message: "Db.Down" },
    "Routes.intercepted": { code: 2, message: "Db.Down" },
    "Routes.missing": { code: 0 },
  });
});
