import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

export const root = path.resolve(__dirname, "..");

/** Runs tsc on a project, and gives its complaints: an empty string when it compiles. */
export function tsc(project: string): string {
  const compiler = require.resolve("typescript/bin/tsc");
  const run = spawnSync(process.execPath, [compiler, "--project", project, "--pretty", "false"], {
    cwd: root,
    encoding: "utf8",
  });
  return run.status === 0 ? "" : run.stdout + run.stderr || `tsc ended with ${run.status ?? run.signal}`;
}

/** Writes `files` as a project inside the checkout, where "resultant" means the build, and lends it to `use`. */
export function withProject<T>(files: Record<string, string>, use: (folder: string) => T): T {
  mkdirSync(path.join(root, ".cache"), { recursive: true });
  const folder = mkdtempSync(path.join(root, ".cache", "project-"));
  const tsconfig = JSON.stringify({
    extends: "../../test/types/tsconfig.json",
    compilerOptions: { rootDir: "../..", moduleDetection: "force" },
    include: ["."],
  });
  try {
    for (const [name, text] of Object.entries({ "tsconfig.json": tsconfig, ...files })) {
      mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      writeFileSync(path.join(folder, name), text);
    }
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
