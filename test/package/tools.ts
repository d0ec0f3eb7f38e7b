import { existsSync, mkdirSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import { root } from "../compiler";
import { INSTALL_TIMEOUT, run } from "./install";

/** The `node_modules` of `tools/<name>`, installed first if it is missing or older than its lock file. */
export function installTools(name: string): string {
  const folder = path.join(root, "tools", name);
  const changed = (file: string) =>
    existsSync(path.join(folder, file)) ? statSync(path.join(folder, file)).mtimeMs : 0;
  withToolsLock(name, () => {
    if (changed("node_modules/.package-lock.json") < changed("package-lock.json"))
      run(folder, "npm", "ci", "--no-audit", "--no-fund", "--prefer-offline");
  });
  return path.join(folder, "node_modules");
}

/** Runs `change` while no other test file changes `tools/<name>`. Jest runs several files at once. */
export function withToolsLock(name: string, change: () => void): void {
  const lock = path.join(root, ".cache", `tools-${name}.lock`);
  const unlock = () => rmSync(lock, { recursive: true, force: true });
  mkdirSync(path.dirname(lock), { recursive: true });
  for (;;) {
    try {
      mkdirSync(lock);
      break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      // A run that was interrupted leaves its lock behind.
      const lockedAt = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - lockedAt > INSTALL_TIMEOUT) unlock();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    }
  }
  try {
    change();
  } finally {
    unlock();
  }
}
