import { readdirSync, readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import path from "node:path";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import { require } from "tsx/cjs/api";
import tseslint from "typescript-eslint";

const root = import.meta.dirname;

// From the source, so that a change to a rule counts without a build.
const resultant = require("./packages/eslint-plugin/src/index.ts", import.meta.url).default;

/** Each package may import only packages before it here, and only those that its package.json names. */
const LAYERS = [
  "errors",
  "domain-abstractions",
  "validation",
  "cqrs",
  "http",
  "adapters",
  "eslint-plugin",
  "testing",
  "cli",
];

/** Holds the source of one package to what its package.json names. Node's modules need `engines.node`. */
function layering(folder) {
  const manifest = JSON.parse(readFileSync(path.join(root, "packages", folder, "package.json"), "utf8"));
  const named = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const earlier = LAYERS.slice(0, Math.max(LAYERS.indexOf(folder), 0)).map((name) => `@resultant/${name}`);
  const allowed = named.filter((name) => !name.startsWith("@resultant/") || earlier.includes(name));
  const source = path.join(root, "packages", folder, "src") + path.sep;

  const permits = (specifier, file) => {
    if (specifier.startsWith(".")) return path.resolve(path.dirname(file), specifier).startsWith(source);
    if (specifier.startsWith("node:") || builtinModules.includes(specifier)) return !!manifest.engines?.node;
    return allowed.some((name) => specifier === name || specifier.startsWith(`${name}/`));
  };

  const rule = {
    create: (context) => ({
      "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType"(
        node,
      ) {
        const specifier = node.source?.value;
        if (typeof specifier !== "string" || permits(specifier, context.filename)) return;
        context.report({ node, message: `packages/${folder} may not import "${specifier}".` });
      },
    }),
  };

  return {
    files: [`packages/${folder}/src/**/*.ts`],
    plugins: { layering: { rules: { imports: rule } } },
    rules: {
      "layering/imports": "error",
      "no-restricted-globals": manifest.engines?.node ? "off" : ["error", "process", "Buffer", "require"],
    },
  };
}

export default defineConfig(
  globalIgnores(["dist", "coverage", ".cache"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.{ts,mts,cts}"], extends: [tseslint.configs.recommended] },
  {
    files: ["packages/*/src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked, resultant.configs.recommended],
    languageOptions: { parserOptions: { project: "tsconfig.json", tsconfigRootDir: root } },
    rules: {
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  {
    // Here "resultant" is the build in dist, as it is for a user.
    files: ["examples/**/*.ts"],
    ignores: ["examples/shop/test/**"],
    extends: [resultant.configs.recommended],
    languageOptions: { parserOptions: { project: true, tsconfigRootDir: root } },
  },
  {
    // The enums of node types are in a package that the plugin does not load.
    files: ["packages/eslint-plugin/src/**/*.ts"],
    rules: { "@typescript-eslint/no-unsafe-enum-comparison": "off" },
  },
  readdirSync(path.join(root, "packages")).map(layering),
);
