import { readFileSync } from "node:fs";
import path from "node:path";
import { transformSync } from "esbuild";
import { root } from "./compiler";
import { parsePage } from "./markdown";

/** Runs the block `name` of a page, and returns its exports. `declared` is what the block leaves to the reader's app. */
export function loadRecipe(page: string, name: string, declared: object = {}) {
  const { blocks } = parsePage(readFileSync(path.join(root, "docs", page), "utf8"));
  const { code } = blocks.find((block) => block.code.startsWith(`// ${name}\n`))!;
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  const compiled = transformSync(code, { loader: "ts", format: "cjs", tsconfigRaw }).code;
  const module = { exports: {} as Record<string, CallableFunction> };
  const scope = { module, require, ...declared };
  new Function(...Object.keys(scope), compiled)(...Object.values(scope));
  return module.exports;
}

/** Returns a `require` for a recipe in which some modules are replaced, for example to send a logger's output elsewhere. */
export const requireWith = (modules: Record<string, unknown>) => (name: string) =>
  modules[name] ?? jest.requireActual(name);
