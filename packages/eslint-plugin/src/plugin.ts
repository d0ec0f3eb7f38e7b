import type { ESLint, Linter } from "eslint";
import { mustUseResult } from "./rules/must-use-result";
import { noConstantErrorCheck } from "./rules/no-constant-error-check";
import { noDuplicateErrorCode } from "./rules/no-duplicate-error-code";
import { noLostResult } from "./rules/no-lost-result";
import { noResultAsCondition } from "./rules/no-result-as-condition";
import { noThrowDomainError } from "./rules/no-throw-domain-error";
import { findPackage } from "./types/library-symbols";

const recommendedRules = {
  "must-use-result": mustUseResult,
  "no-duplicate-error-code": noDuplicateErrorCode,
  "no-result-as-condition": noResultAsCondition,
  "no-throw-domain-error": noThrowDomainError,
};

const rules = {
  ...recommendedRules,
  "no-constant-error-check": noConstantErrorCheck,
  "no-lost-result": noLostResult,
};

const createConfig = (name: string, enabledRules: object): Linter.Config => ({
  name: `resultant/${name}`,
  // JavaScript files, such as ESLint's own config, usually have no type information.
  files: ["**/*.{ts,tsx,mts,cts}"],
  rules: Object.fromEntries(Object.keys(enabledRules).map((rule) => [`resultant/${rule}`, "error"])),
});

const configs = {
  recommended: createConfig("recommended", recommendedRules),
  strict: createConfig("strict", rules),
};

/** The ESLint plugin. `configs.strict` turns on every rule for TypeScript files, and `configs.recommended` the basic ones. */
export const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config; strict: Linter.Config } } = {
  // With the version here, an upgrade invalidates the cache of `eslint --cache`.
  meta: { name: "resultant", version: findPackage(__dirname)?.version ?? "unknown" },
  // typescript-eslint and ESLint each have their own types for the same rule objects.
  rules: rules as unknown as NonNullable<ESLint.Plugin["rules"]>,
  configs,
};

for (const config of Object.values(configs)) config.plugins = { resultant: plugin };
