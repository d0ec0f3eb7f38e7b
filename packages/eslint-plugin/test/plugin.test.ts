import { existsSync } from "node:fs";
import path from "node:path";
import { Linter } from "eslint";
import tseslint from "typescript-eslint";
import plugin from "../src";

const names = Object.keys(plugin.rules!);
const { recommended, strict } = plugin.configs;

test("the recommended config makes each rule an error", () => {
  expect(recommended.rules).toEqual({
    "resultant/must-use-result": "error",
    "resultant/no-duplicate-error-code": "error",
    "resultant/no-result-as-condition": "error",
    "resultant/no-throw-domain-error": "error",
  });
});

test("the strict config adds two rules to the recommended ones", () => {
  expect(strict.rules).toEqual({
    ...recommended.rules,
    "resultant/no-constant-error-check": "error",
    "resultant/no-lost-result": "error",
  });
});

test("the configs leave JavaScript files alone, and can stand beside each other and the plugin", () => {
  const config = [recommended, strict, { plugins: { resultant: plugin } }];
  expect(new Linter().verify("save();", config, "eslint.config.mjs")).toEqual([]);
});

describe.each(names)("%s", (name) => {
  test.each([
    ["the TypeScript parser with no project", { parser: tseslint.parser }],
    ["ESLint's own parser", {}],
  ])("says how to get type information, given %s", (_, languageOptions) => {
    const config = { ...recommended, languageOptions, rules: { [`resultant/${name}`]: "error" as const } };
    expect(() => new Linter().verify("save();", config, "main.ts")).toThrow(
      new RegExp(`resultant/${name} needs type information, and .*main.ts .*projectService`),
    );
  });

  test("has a page in the docs", () => {
    expect(existsSync(path.join(__dirname, "../../../docs/lint", `${name}.md`))).toBe(true);
  });
});
