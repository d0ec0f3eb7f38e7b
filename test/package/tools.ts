import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { root } from "../compiler";
import { run } from "./install";

/** The `node_modules` of `tools/<name>`, installed first if it is missing or older than its lock file. */
export function installTools(name: string): string {
  const folder = path.join(root, "tools", name);
  const changed = (file: string) =>
    existsSync(path.join(folder, file)) ? statSync(path.join(folder, file)).mtimeMs : 0;
  if (changed("node_modules/.package-lock.json") < changed("package-lock.json"))
    run(folder, "npm", "ci", "--no-audit", "--no-fund", "--prefer-offline");
  return path.join(folder, "node_modules");
}
