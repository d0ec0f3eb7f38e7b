import { execFile } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "../compiler";
import { install, INSTALL_TIMEOUT, scratchFolder, tarball } from "./install";
import { installTools } from "./tools";

const RESOLUTIONS = {
  node16: { module: "node16", moduleResolution: "node16" },
  bundler: { module: "preserve", moduleResolution: "bundler" },
};

const project = scratchFolder();
let compilers: string;

const write = (name: string, text: string) => writeFileSync(path.join(project, name), text);

/** Runs a script, and gives what it printed if it failed. */
function execute(...args: string[]): Promise<string> {
  return new Promise((resolve) =>
    execFile(process.execPath, args, { cwd: project }, (error, stdout, stderr) =>
      resolve(error ? stdout + stderr || error.message : ""),
    ),
  );
}

/** The complaints of one compiler about a project: an empty string when it compiles. */
function compile(version: string, tsconfig: string): Promise<string> {
  const folder =
    version === "6"
      ? path.join(root, "node_modules/typescript")
      : path.join(compilers, `typescript-${version}`);
  // Version 7 has no compiler API, and is quick enough to judge the peers too.
  const args =
    version === "7"
      ? [path.join(folder, "bin/tsc"), "--project", tsconfig, "--pretty", "false"]
      : [path.join(__dirname, "diagnose.cjs"), folder, tsconfig];
  return execute(...args);
}

/** Writes a tsconfig that changes the consumer's own, and gives its name. */
function configure(name: string, compilerOptions: object, include: string[]): string {
  const tsconfig = {
    extends: "./tsconfig.json",
    compilerOptions: {
      ...compilerOptions,
      types: ["node"],
      preserveSymlinks: true,
      experimentalDecorators: true,
      emitDeclarationOnly: true,
      outDir: `out/${name}`,
    },
    include,
  };
  write(`${name}.json`, JSON.stringify(tsconfig));
  return `${name}.json`;
}

beforeAll(() => {
  compilers = installTools("compilers");
  install(project, "consumer", tarball());
  // The peers are the checkout's own.
  const modules = path.join(root, "node_modules");
  for (const name of readdirSync(modules).filter((name) => !/^(\.|@?resultant$)/.test(name)))
    symlinkSync(path.join(modules, name), path.join(project, "node_modules", name), "junction");

  const { exports } = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));
  const entries = Object.keys(exports)
    .filter((key) => exports[key].import)
    .map((key) => path.posix.join("resultant", key));
  const each = (line: (entry: string, name: string) => string) =>
    entries.map((entry, index) => line(entry, `entry${index}`)).join("\n");
  write(
    "peers/entries.mts",
    each((entry, name) =>
      entry === "resultant/eslint" // Its type is ESLint's own: see adapters.mts.
        ? `export * as ${name} from "${entry}";`
        : `import * as ${name} from "${entry}";\nexport const ${name}Members = { ...${name} };`,
    ),
  );
  write(
    "peers/entries.cts",
    each((entry, name) => `export import ${name} = require("${entry}");`),
  );
}, INSTALL_TIMEOUT);

describe.each(["5.4", "6", "7"])("TypeScript %s", (version) => {
  test(
    "compiles a consumer of every entry point under node16 and bundler, and emits its declarations",
    async () => {
      const outcomes = Object.entries(RESOLUTIONS).map(async ([resolution, options]) => {
        const name = `${resolution}-${version}`;
        return [resolution, await compile(version, configure(name, options, ["*.mts", "*.cts", "peers"]))];
      });
      expect(Object.fromEntries(await Promise.all(outcomes))).toEqual({ node16: "", bundler: "" });

      for (const resolution of Object.keys(RESOLUTIONS)) {
        const out = path.join(project, "out", `${resolution}-${version}`);
        const declared = readdirSync(out, { recursive: true, encoding: "utf8" })
          .filter((name) => /\.d\.[cm]ts$/.test(name))
          .map((name) => readFileSync(path.join(out, name), "utf8"))
          .join("\n");
        expect(declared).toContain("Stay.NotFound");
        expect(declared.match(/import\("[^"]*(node_modules|shared-)[^"]*"\)\.\w+/g)).toBeNull();
      }
    },
    INSTALL_TIMEOUT,
  );
});

// The built project compiles them on 6.
test(
  "the type tests pass on TypeScript 5.4 and 7 too",
  async () => {
    const outcomes = ["5.4", "7"].map((version) =>
      execute(path.join(compilers, `typescript-${version}/bin/tsc`), "-p", path.join(root, "test/types")),
    );
    expect(await Promise.all(outcomes)).toEqual(["", ""]);
  },
  INSTALL_TIMEOUT,
);
