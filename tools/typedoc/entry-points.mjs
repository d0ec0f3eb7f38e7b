import { readFileSync } from "node:fs";
import path from "node:path";

const root = path.join(import.meta.dirname, "../..");
const manifest = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));

/** Each entry point of the package: what users import, and its built declarations. */
export const entryPoints = Object.entries(manifest.exports)
  .filter(([, conditions]) => conditions.require?.types)
  .map(([subpath, conditions]) => ({
    specifier: path.posix.join(manifest.name, subpath),
    file: path.join(root, conditions.require.types).replaceAll(path.sep, "/"),
  }));
