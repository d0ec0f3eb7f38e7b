// Runs a rule through the real ESLint, parser and compiler, on programs that import the library's source.
// In a program, «these marks» surround each piece of code that must be reported.

import path from "node:path";
import { Linter } from "eslint";
import ts from "typescript";
import tseslint from "typescript-eslint";
import plugin from "../src";

const root = path.resolve(__dirname, "../../..");
/** The files exist only in memory. They are outside every workspace, as a user's are. */
const folder = path.join(root, "user");

export interface Setup {
  compilerOptions?: ts.CompilerOptions;
  ruleOptions?: object;
  /** The program's path from the root. In a folder of `tools`, it can import the packages that are installed there. */
  file?: string;
}

const SUPPORT: Record<string, string> = {
  [path.join(folder, "app.ts")]: `
    import { type AsyncResult, defineErrors, type Result } from "resultant";
    export { Result as Outcome, defineErrors as catalog } from "resultant";
    export const UserErrors = defineErrors("User", {
      Gone: { description: "Gone" },
      NotFound: { description: (d: { id: number }) => String(d.id) },
    });
    declare global {
      const errors: typeof UserErrors;
      function save(id?: number): Result<number>;
      function saveLater(id?: number): Promise<Result<number>>;
      function saveAsync(id?: number): AsyncResult<number>;
      function cached(): Result<number> | undefined;
      function use(...values: unknown[]): void;
      const repository: { save(): Result } | undefined;
      const ids: number[];
      const flag: boolean;
    }`,
  [path.join(folder, "lookalike.ts")]: `
    export declare class DomainError { constructor(code: string, text: string); withCause(): this }
    export declare class Result {
      " ~resultMark": true; " ~valueType": number; " ~errorType": DomainError; isFailure: boolean;
      static isResult: unknown;
    }
    export declare function defineErrors(entity: string, entries: object): { A: { code: "Order.A" } };
    export declare function mapperFor(code: string, mapping: object): () => void;`,
};

const config = ts.getParsedCommandLineOfConfigFile(path.join(root, "tsconfig.json"), undefined, {
  ...ts.sys,
  onUnRecoverableConfigFileDiagnostic: () => {},
})!;
const defaults: ts.CompilerOptions = {
  ...config.options,
  moduleDetection: ts.ModuleDetectionKind.Force,
  experimentalDecorators: true,
  noImplicitOverride: false,
  noUncheckedIndexedAccess: false,
  verbatimModuleSyntax: true,
  paths: {
    ...config.options.paths,
    resultant: ["./packages/domain-abstractions/src/index.ts"],
    lookalike: ["./user/lookalike.ts"],
    "resultant/http": ["./packages/endpoints/src/index.ts"],
  },
};

const parsed = new Map<string, ts.SourceFile | undefined>();
const disk = ts.createCompilerHost(defaults, true);
let previous: ts.Program | undefined;

/** Throws for a program that does not compile, so that no case passes by having no types. */
function compile(main: string, code: string, options: ts.CompilerOptions = {}): ts.Program {
  const files = { ...SUPPORT, [main]: code };
  parsed.delete(main);
  const host: ts.CompilerHost = {
    ...disk,
    directoryExists: (name) => name === folder || ts.sys.directoryExists(name),
    fileExists: (name) => name in files || disk.fileExists(name),
    getSourceFile(name, version) {
      if (!parsed.has(name)) {
        const text = files[name] ?? disk.readFile(name);
        parsed.set(name, text === undefined ? undefined : ts.createSourceFile(name, text, version, true));
      }
      return parsed.get(name);
    },
  };
  const program = ts.createProgram(Object.keys(files), { ...defaults, ...options }, host, previous);
  const file = program.getSourceFile(main);
  const faults = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  if (faults.length > 0) throw new Error(`${ts.formatDiagnostics(faults, host)}\n${code}`);
  return (previous = program);
}

export function lint(rule: string, code: string, setup: Setup = {}): Linter.LintMessage[] {
  const main = path.join(root, setup.file ?? "user/main.ts");
  const parserOptions = { programs: [compile(main, code, setup.compilerOptions)], tsconfigRootDir: root };
  const messages = new Linter({ cwd: root }).verify(
    code,
    {
      files: ["**/*.ts"],
      languageOptions: { parser: tseslint.parser, parserOptions },
      plugins: { resultant: plugin },
      rules: { [`resultant/${rule}`]: setup.ruleOptions ? ["error", setup.ruleOptions] : "error" },
    },
    main,
  );
  const fatal = messages.find((message) => message.ruleId === null);
  if (fatal) throw new Error(fatal.message);
  return messages;
}

const IMPORTS = `import { AsyncResult, defineErrors, DomainError, Failure, Result, ResultError, Success } from "resultant";
import * as other from "lookalike";
`;

/** The program with marks around what the rule really reports. Its own marks are ignored. */
export function marked(rule: string, program: string, setup?: Setup): string {
  const lines = (IMPORTS + program.replace(/[«»]/g, "")).split("\n");
  const marks = lint(rule, lines.join("\n"), setup)
    .flatMap(({ line, column, endLine, endColumn }) => [
      { line, column, mark: "«" },
      { line: endLine!, column: endColumn!, mark: "»" },
    ])
    .sort((a, b) => b.column - a.column);
  for (const { line, column, mark } of marks) {
    lines[line - 1] = lines[line - 1]!.slice(0, column - 1) + mark + lines[line - 1]!.slice(column - 1);
  }
  return lines.join("\n").slice(IMPORTS.length);
}

/** One test for each program: the rule reports what is marked, and nothing else. */
export function testMarks(rule: string, programs: Record<string, string>, setup?: Setup): void {
  test.each(Object.entries(programs))("%s", (_, program) =>
    expect(marked(rule, program, setup)).toBe(program),
  );
}

/** The program after each suggestion in turn. Throws if one does not compile, or is still reported. */
export function suggested(rule: string, code: string, setup?: Setup): string[] {
  return lint(rule, code, setup)
    .flatMap((message) => message.suggestions ?? [])
    .map(({ fix }) => {
      const fixed = code.slice(0, fix.range[0]) + fix.text + code.slice(fix.range[1]);
      if (lint(rule, fixed, setup).length > 0) throw new Error(`Still reported:\n${fixed}`);
      return fixed;
    });
}
