import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { install, INSTALL_TIMEOUT, run, scratchFolder, tarball, tool } from "./install";
import { findBun, findNode, runQuietly } from "./runtimes";

/** How many tests the spec files in the folder `matchers` have. */
const TEST_COUNT = 26;

interface Runner {
  readonly name: string;
  /** The config file, which names the setup file as the docs say. */
  readonly config: readonly [file: string, text: string];
  /** The module that has `expect`. */
  readonly module: string;
  getCommand(): [program: string, ...args: string[]];
}

const JEST: Runner = {
  name: "Jest",
  config: [
    "jest.config.mjs",
    'export default { setupFilesAfterEnv: ["<rootDir>/setup.mjs"], testMatch: ["**/*.spec.mjs"], transform: {} };',
  ],
  module: "@jest/globals",
  getCommand: () => [
    process.execPath,
    "--experimental-vm-modules",
    tool("jest"),
    "-i",
    "--updateSnapshot",
    "--no-cache",
  ],
};

const VITEST: Runner = {
  name: "Vitest",
  config: ["vitest.config.mjs", 'export default { test: { setupFiles: ["./setup.mjs"], globals: true } };'],
  module: "vitest",
  // Vitest 5 needs Node 22.
  getCommand: () => [findNode(22), "node_modules/vitest/vitest.mjs", "run", "--update"],
};

const BUN: Runner = {
  name: "Bun",
  config: ["bunfig.toml", '[test]\npreload = ["./setup.mjs"]'],
  module: "bun:test",
  getCommand: () => [findBun(), "--no-install", "test", "--update-snapshots"],
};

const PROJECTS = [
  { dependency: "@types/jest@30", types: ["jest"], header: "" },
  {
    dependency: "@jest/globals@30",
    types: [],
    header: 'import { expect } from "@jest/globals";',
    runner: JEST,
  },
  { dependency: "vitest@3", types: ["vitest/globals"], header: "", runner: VITEST },
  { dependency: "vitest@4", types: ["vitest/globals"], header: "", runner: VITEST },
  { dependency: "vitest@5", types: [], header: 'import { expect } from "vitest";', runner: VITEST },
  { dependency: "@types/bun@1", types: ["bun"], header: 'import { expect } from "bun:test";', runner: BUN },
];

/** What the release wrote for a success with a date, in Jest and in Vitest. Users have such snapshots. */
const RELEASED_SNAPSHOT = `{
  "isFailure": false,
  "isSuccess": true,
  "value": {
    "at": "1970-01-01T00:00:00.000Z",
  },
  "version": 1,
}`;

describe.each(PROJECTS)("in a project that has only $dependency", ({ dependency, types, header, runner }) => {
  const project = scratchFolder();
  const read = (file: string) => readFileSync(path.join(project, file), "utf8");
  const write = (file: string, text: string) => writeFileSync(path.join(project, file), text);
  // Bun's types bring their own version of Node's.
  const nodeTypes = runner === BUN ? [] : ["@types/node@22"];
  beforeAll(() => install(project, "matchers", tarball(), dependency, ...nodeTypes), INSTALL_TIMEOUT);

  test("the matchers are typed, with skipLibCheck off", () => {
    // Vitest cannot be required.
    const files = runner === VITEST ? ["check.mts"] : ["check.mts", "check.cts"];
    for (const file of files) write(file, header + read("typed.ts"));
    const compilerOptions = {
      module: "node16",
      target: "esnext",
      strict: true,
      skipLibCheck: false,
      skipDefaultLibCheck: true,
      noEmit: true,
      types: ["node", ...types],
    };
    write("tsconfig.json", JSON.stringify({ compilerOptions, files }));
    expect(run(project, tool("tsc"))).toBe("");
  });

  if (!runner) return;

  test(`equality, the matchers and snapshots work in ${runner.name}`, () => {
    write(...runner.config);
    write(
      "setup.mjs",
      `import { expect } from "${runner.module}";
      import { matchers } from "resultant/testing";
      expect.extend(matchers);`,
    );
    const { stdout, stderr } = runQuietly(project, ...runner.getCommand());
    expect(stdout + stderr).toContain(` ${TEST_COUNT} pass`);

    const snapshots = read("__snapshots__/snapshots.spec.mjs.snap");
    for (const text of ['"apples" => 1', '"new"', "12n", "13n", "14n"]) expect(snapshots).toContain(text);
    // Bun prints an object's fields, and does not call `toJSON`.
    if (runner !== BUN) expect(snapshots).toContain(RELEASED_SNAPSHOT);
  });
});

describe("with node:test", () => {
  const project = scratchFolder();
  beforeAll(() => install(project, "matchers", tarball()), INSTALL_TIMEOUT);

  test.each([20, 22, 24])("equality works on Node %i", (major) => {
    const args = ["--test", "--test-reporter=tap", "node-equality.mjs"];
    expect(runQuietly(project, findNode(major), ...args).stdout).toContain("# pass 1");
  });
});
