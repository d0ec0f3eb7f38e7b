// Compiles and lints every ```ts and ```typescript block in README.md, llms.txt and docs/**/*.md against the build,
// and checks the relative links of those pages, headings included. When you write a block:
//
// - It is a strict module that stands alone, with its own imports ("resultant", "resultant/errors", …).
// - Write `declare const db: …` for what the reader's app supplies.
// - Top-level await and legacy decorators (NestJS) work.
// - Effect and oRPC can be imported too. They are installed in tools/peers.
// - A block whose first line is `// some-name.ts` is saved under that name, so that other blocks on
//   the same page can import it as "./some-name".
// - A block whose first line is `// examples/next/some-file.tsx` must be that file, which the example's
//   own build compiles. The same goes for `react-router` and `sveltekit`. Only such a block can have JSX.
// - Put `// @ts-expect-error` above a line that is there to show a compile error.
// - End a line with `// reported` if it is there to show a lint error.
//
// Blocks are not run. There is no way to skip one: use ```text for what is not a program.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { Linter } from "eslint";
import resultant from "resultant/eslint";
import ts from "typescript";
import tseslint from "typescript-eslint";
import { root, withProject } from "./compiler";
import { parsePage } from "./markdown";
import { INSTALL_TIMEOUT } from "./package/install";
import { installTools } from "./package/tools";

/** The text of each page, by its path from the root. */
type Pages = Record<string, string>;

// The other rules would report examples that leave a result unused to stay short.
const LINT_RULES: Linter.RulesRecord = {
  "resultant/no-constant-error-check": "error",
  "resultant/no-lost-result": "error",
};

const PEERS = "../../tools/peers/node_modules";

const TSCONFIG = JSON.stringify({
  extends: "../../tsconfig.base.json",
  compilerOptions: {
    rootDir: "../..",
    noEmit: true,
    moduleDetection: "force",
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    // `paths` ignores a package's `exports`, so each entry names the declaration file.
    paths: {
      effect: [`${PEERS}/effect/dist/index.d.ts`],
      "@orpc/*": [`${PEERS}/@orpc/*/dist/index.d.mts`],
      "@orpc/client/fetch": [`${PEERS}/@orpc/client/dist/adapters/fetch/index.d.mts`],
      "@orpc/server/fetch": [`${PEERS}/@orpc/server/dist/adapters/fetch/index.d.mts`],
    },
  },
  include: ["."],
});

function readPages(): Pages {
  const docs = readdirSync(path.join(root, "docs"), { recursive: true, encoding: "utf8" });
  const names = ["README.md", "llms.txt", ...docs.map((name) => `docs/${name.replaceAll(path.sep, "/")}`)];
  return Object.fromEntries(
    names
      .filter((name) => /\.(md|txt)$/.test(name))
      .map((name) => [name, readFileSync(path.join(root, name), "utf8")]),
  );
}

/** Returns the errors of the compiler and the linter in the blocks, as `page:line: message`. */
function findBlockErrors(pages: Pages): string[] {
  const files: Record<string, string> = { "tsconfig.json": TSCONFIG };
  const clashes: string[] = [];
  for (const [page, text] of Object.entries(pages)) {
    for (const { line, code } of parsePage(text).blocks) {
      const [, quoted, rest] =
        /^\/\/ (examples\/(?:next|react-router|sveltekit)\/\S+)\n([^]*)/.exec(code) ?? [];
      if (quoted) {
        if (readFileSync(path.join(root, quoted), "utf8") !== rest)
          clashes.push(`${page}:${line + 1}: it differs from ${quoted}`);
        continue;
      }
      const name = /^\/\/ ((?:[\w-]+\/)*[\w.-]+\.ts)\n/.exec(code)?.[1] ?? `line-${line}.ts`;
      if (`${page}/${name}` in files) clashes.push(`${page}:${line + 1}: another block is named ${name}`);
      // Padded, so that a line of the file is the same line of the page.
      else files[`${page}/${name}`] = "\n".repeat(line) + code;
    }
  }
  const errors = withProject(files, (folder) => {
    // The linter uses the compiler's program, so that the types are computed only once.
    const program = createProgram(folder);
    return [...findCompileErrors(program), ...findLintErrors(program)];
  });
  return [
    ...clashes,
    ...errors.map((error) => error.replace(/^\.cache\/[^/]+\/(.+?\.(?:md|txt))\/.+?\((\d+),\d+\)/, "$1:$2")),
  ];
}

function createProgram(folder: string): ts.Program {
  const { config } = ts.readConfigFile(path.join(folder, "tsconfig.json"), ts.sys.readFile);
  const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  return ts.createProgram({ rootNames: fileNames, options, configFileParsingDiagnostics: errors });
}

function findCompileErrors(program: ts.Program): string[] {
  const host = { getCurrentDirectory: () => root, getCanonicalFileName: String, getNewLine: () => "\n" };
  return ts.getPreEmitDiagnostics(program).map((error) => ts.formatDiagnostic(error, host).trimEnd());
}

function findLintErrors(program: ts.Program): string[] {
  const linter = new Linter({ cwd: root });
  const config: Linter.Config = {
    ...resultant.configs.strict,
    rules: LINT_RULES,
    languageOptions: {
      parser: tseslint.parser,
      parserOptions: { programs: [program], tsconfigRootDir: root },
    },
  };
  return program.getRootFileNames().flatMap((file) => {
    const { text } = program.getSourceFile(file)!;
    return linter
      .verify(text, config, file)
      .filter(({ line }) => !text.split("\n")[line - 1]?.endsWith("// reported"))
      .map(
        ({ line, column, ruleId, message }) =>
          `${path.relative(root, file)}(${line},${column}): ${ruleId}: ${message}`,
      );
  });
}

/** The relative links that lead to no file or to no heading, as `page:line: target`. */
function brokenLinks(pages: Pages): string[] {
  const resolves = (page: string, target: string): boolean => {
    const [file, anchor] = target.split("#");
    const linked = file ? path.posix.join(path.posix.dirname(page), file) : page;
    const text = pages[linked];
    if (text === undefined) return existsSync(path.join(root, linked));
    return !anchor || parsePage(text).anchors.has(anchor);
  };
  return Object.entries(pages).flatMap(([page, text]) =>
    parsePage(text)
      .links.filter(({ target }) => !URL.canParse(target) && !resolves(page, target))
      .map(({ line, target }) => `${page}:${line}: ${target}`),
  );
}

describe("in the README and the docs", () => {
  beforeAll(() => void installTools("peers"), INSTALL_TIMEOUT);

  test("every TypeScript block compiles, and passes the lint rules", () => {
    expect(findBlockErrors(readPages())).toEqual([]);
  }, 180_000);

  test.each(["README.md", "llms.txt"])(
    "%s lists every page, apart from those of single lint rules",
    (name) => {
      const pages = readPages();
      const listed = parsePage(pages[name]!).links.map(({ target }) => target);
      const expected = Object.keys(pages).filter((page) => /^docs\/[^/]+$/.test(page));
      expect(expected.filter((page) => !listed.includes(page))).toEqual([]);
    },
  );

  test("every relative link resolves", () => {
    expect(brokenLinks(readPages())).toEqual([]);
  });
});

describe("the check itself", () => {
  const block = (...lines: string[]) => ["```ts", ...lines, "```", ""].join("\n");

  test("names the page and line of each broken block, and passes the sound ones", () => {
    const sound = [
      block("// limit.ts", "export const limit = 3;"),
      block('import { limit } from "./limit";', "await Promise.resolve(limit);"),
      block(
        "declare const Body: () => ParameterDecorator;",
        "class Users { create(@Body() name: string) {} }",
      ),
      "```text\nnot a program\n```\n",
    ];
    expect(
      findBlockErrors({
        "docs/sound.md": sound.join("\n"),
        "README.md": "# Title\n\n" + block('import { Result } from "resultant";', "Result.succeed(1);"),
        "docs/deep/list.md": '- An item\n\n  ```typescript\n  import { limit } from "./limit";\n  ```\n',
        "docs/lint.md": block(
          'import { Result } from "resultant";',
          "if (Result.success().error) console.log(1); // reported",
          "if (Result.success().error) console.log(2);",
        ),
        "docs/twice.md": block("// same.ts") + block("// same.ts"),
        "docs/quote.md": block("// examples/next/app/actions.ts", "export {};"),
      }),
    ).toEqual([
      "docs/twice.md:5: another block is named same.ts",
      "docs/quote.md:2: it differs from examples/next/app/actions.ts",
      expect.stringMatching(/^README\.md:5: error .*'succeed' does not exist/),
      expect.stringMatching(/^docs\/deep\/list\.md:4: error .*'\.\/limit'/),
      expect.stringMatching(/^docs\/lint\.md:4: resultant\/no-constant-error-check: /),
    ]);
  });

  test("names each link to a missing file or heading, and passes the sound ones", () => {
    expect(
      brokenLinks({
        "README.md": "[a](docs/a.md#use-map-or-bind) [b](LICENSE) [c](https://example.com)\n\n[d](docs/b.md)",
        "docs/a.md":
          "# Use `map`, or `bind`\n\n[e](../README.md) `[f](code.md)`\n\n| x |\n|-|\n| [g](#gone) |",
      }),
    ).toEqual(["README.md:3: docs/b.md", "docs/a.md:7: #gone"]);
  });
});
