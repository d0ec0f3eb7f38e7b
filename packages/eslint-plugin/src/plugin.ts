import type { ESLint, Linter } from "eslint";
import { mustUseResult } from "./rules/must-use-result";
import { noDuplicateErrorCode } from "./rules/no-duplicate-error-code";
import { noResultAsCondition } from "./rules/no-result-as-condition";
import { noThrowDomainError } from "./rules/no-throw-domain-error";
import { findPackage } from "./types/library-symbols";

const rules = {
  "must-use-result": mustUseResult,
  "no-duplicate-error-code": noDuplicateErrorCode,
  "no-result-as-condition": noResultAsCondition,
  "no-throw-domain-error": noThrowDomainError,
};

const recommended: Linter.Config = {
  name: "resultant/recommended",
  // JavaScript files, such as ESLint's own config, usually have no type information.
  files: ["**/*.{ts,tsx,mts,cts}"],
  rules: Object.fromEntries(Object.keys(rules).map((name) => [`resultant/${name}`, "error"])),
};

/** The ESLint plugin. `configs.recommended` turns on every rule for TypeScript files. */
export const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config } } = {
  // With the version here, an upgrade invalidates the cache of `eslint --cache`.
  meta: { name: "resultant", version: findPackage(__dirname)?.version ?? "unknown" },
  // typescript-eslint and ESLint each have their own types for the same rule objects.
  rules: rules as unknown as NonNullable<ESLint.Plugin["rules"]>,
  configs: { recommended },
};

recommended.plugins = { resultant: plugin };
