import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import { require } from "tsx/cjs/api";
import tseslint from "typescript-eslint";
import { layering } from "./lint/layering.mjs";

const root = import.meta.dirname;

// From the source, so that a change to a rule counts without a build.
const resultant = require("./packages/eslint-plugin/src/index.ts", import.meta.url).default;

const packages = readdirSync(path.join(root, "packages"));
const needsNode = (name) =>
  JSON.parse(readFileSync(path.join(root, "packages", name, "package.json"), "utf8")).engines?.node;

export default defineConfig(
  globalIgnores([
    "dist",
    "coverage",
    ".cache",
    "examples/nest/dist",
    "examples/next/.next",
    "examples/next/next-env.d.ts",
    "examples/react-router/{.react-router,build}",
    "examples/sveltekit/{.svelte-kit,build}",
  ]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.{ts,tsx,mts,cts}"], extends: [tseslint.configs.recommended] },
  {
    files: ["packages/*/src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked, resultant.configs.strict],
    languageOptions: { parserOptions: { project: "tsconfig.json", tsconfigRootDir: root } },
    rules: {
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  {
    // Here "resultant" is the build in dist, as it is for a user.
    files: ["examples/**/*.ts"],
    // An example with its own package.json needs its own dependencies for its types.
    ignores: ["examples/shop/test/**", "examples/{nest,next,react-router,sveltekit}/**"],
    extends: [resultant.configs.strict],
    languageOptions: { parserOptions: { project: true, tsconfigRootDir: root } },
  },
  {
    // The enums of node types are in a package that the plugin does not load.
    files: ["packages/eslint-plugin/src/**/*.ts"],
    rules: { "@typescript-eslint/no-unsafe-enum-comparison": "off" },
  },
  {
    files: packages.filter((name) => !needsNode(name)).map((name) => `packages/${name}/src/**/*.ts`),
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "StaticBlock",
          message:
            "React Native's Babel preset cannot compile a static block. Put this code after the class.",
        },
      ],
    },
  },
  packages.map(layering),
);
