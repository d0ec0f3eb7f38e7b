import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { ESLint } from "eslint";
import { root } from "../compiler";
import { parsePage } from "../markdown";
import { install, INSTALL_TIMEOUT, run, scratchFolder, tarball } from "./install";

const read = (...segments: string[]) => readFileSync(path.join(...segments), "utf8");
const manual = read(root, "docs", "lint.md");
const documentedPackages = /^npm install --save-dev (.+)$/m.exec(manual)![1]!.split(" ");
const documentedConfig = /^```js\n(\/\/ eslint\.config\.mjs\n.+?)^```/ms.exec(manual)![1]!;

/** The examples on each rule's page, as files that are named for the rule. */
const examples = readdirSync(path.join(root, "docs", "lint")).flatMap((page) =>
  parsePage(read(root, "docs", "lint", page)).blocks.map(({ code }, index) => ({
    rule: path.basename(page, ".md"),
    file: page.replace(".md", `-${index}.ts`),
    code,
  })),
);
const examplePackages = ["neverthrow@8", "@electric-sql/pglite@0.6", "@nestjs/common@11"];
const identity = {
  rule: "must-use-result",
  file: "identity.ts",
  code: read(__dirname, "linted", "src", "identity.ts"),
};

const markedLines = ({ rule, code }: { rule: string; code: string }) =>
  code.split("\n").flatMap((line, at) => (line.endsWith("// reported") ? `${at + 1} resultant/${rule}` : []));

describe.each(["9", "10"])("with ESLint %s, set up as the docs say", (major) => {
  const project = scratchFolder();
  const own = (tool: string) => path.join(project, "node_modules", ".bin", tool);
  let reports: Record<string, string[]>;

  beforeAll(() => {
    const packages = documentedPackages.map((name) => (name === "eslint" ? `eslint@${major}` : name));
    install(project, "linted", tarball(), ...examplePackages, ...packages);
    const copy = path.join(project, "node_modules", "resultant-copy");
    cpSync(path.join(project, "node_modules", "resultant"), copy, { recursive: true });
    // The compiler would merge two packages of the same name and version.
    const manifest = JSON.parse(read(copy, "package.json"));
    writeFileSync(path.join(copy, "package.json"), JSON.stringify({ ...manifest, version: "0.0.0" }));
    writeFileSync(path.join(project, "eslint.config.mjs"), documentedConfig);
    for (const { file, code } of examples) writeFileSync(path.join(project, "examples", file), code);

    expect(() => run(project, own("eslint"), "--format", "json", "--output-file", "out.json")).toThrow();
    const results: ESLint.LintResult[] = JSON.parse(read(project, "out.json"));
    reports = Object.fromEntries(
      results.map(({ filePath, messages }) => [
        path.basename(filePath),
        messages.map(({ line, ruleId }) => `${line} ${ruleId}`),
      ]),
    );
  }, INSTALL_TIMEOUT);

  test("that version runs", () => {
    expect(run(project, own("eslint"), "--version")).toMatch(new RegExp(`^v${major}\\.`));
  });

  test.each(examples)("$file is reported where its page says, and nowhere else", (example) => {
    expect(reports[example.file]).not.toEqual([]);
    expect(reports[example.file]).toEqual(markedLines(example));
  });

  test("a second copy's results are reported, and neverthrow's are not", () => {
    expect(reports[identity.file]).toEqual(markedLines(identity));
  });

  test("the config file itself, which has no types, passes", () => {
    expect(reports["eslint.config.mjs"]).toEqual([]);
  });

  test("ES and CommonJS configs compile", () => {
    expect(run(project, own("tsc"))).toBe("");
  });
});

describe("with no other package installed", () => {
  const project = scratchFolder();
  beforeAll(() => install(project, "linted", tarball()), INSTALL_TIMEOUT);

  test("import and require give the same plugin, which knows its version", () => {
    const script = `import("resultant/eslint").then(({ default: plugin }) =>
      console.log(JSON.stringify([plugin === require("resultant/eslint"), plugin.meta])))`;
    const { version } = JSON.parse(read(root, "package.json"));
    expect(JSON.parse(run(project, "node", "-e", script))).toEqual([true, { name: "resultant", version }]);
  });
});
