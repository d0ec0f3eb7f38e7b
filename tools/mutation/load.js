// Loads TypeScript files afresh for each mutant. Each is compiled once, and other packages stay loaded.
import { existsSync, readFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import path from "node:path";
import { transformSync } from "esbuild";

// The tests of `captureOrigins` read line numbers.
process.setSourceMapsEnabled(true);

const compiled = new Map();

function compile(file) {
  const { code } = transformSync(readFileSync(file, "utf8"), {
    loader: "ts",
    format: "cjs",
    target: "es2022",
    sourcefile: file,
    sourcemap: file.endsWith(".test.ts") && "inline",
    banner: 'module.exports = (module, require) => { "use strict";',
    footer: "};",
  });
  const holder = new Module(file);
  holder._compile(code, file);
  // Node keeps a source map only for as long as its module lives.
  return holder;
}

function sourceOf(specifier, importer) {
  const [, workspace, entry = "index"] = /^@resultant\/([^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  if (workspace) return path.resolve("packages", workspace, "src", `${entry}.ts`);
  if (!specifier.startsWith(".")) return undefined;
  const base = path.resolve(path.dirname(importer), specifier);
  return existsSync(`${base}.ts`) ? `${base}.ts` : path.join(base, "index.ts");
}

/** Gives a `require` for `importer`. Those that share `modules` share one copy of each file. */
export function requireFrom(importer, modules = new Map()) {
  return (specifier) => {
    const file = sourceOf(specifier, importer);
    if (!file) return createRequire(importer)(specifier);
    if (!modules.has(file)) {
      if (!compiled.has(file)) compiled.set(file, compile(file));
      modules.set(file, { exports: {} });
      compiled.get(file).exports(modules.get(file), requireFrom(file, modules));
    }
    return modules.get(file).exports;
  };
}
