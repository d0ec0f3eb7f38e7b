// Finds and runs the programs in tools/runtimes.

import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { installTools } from "./tools";

/** Returns the path of the program in the package that npm chose for this platform. */
function findProgram(scope: string, prefix: string, file: string, ...otherPlaces: string[]): string {
  const runtimes = installTools("runtimes");
  const folder = path.join(runtimes, scope);
  const found = readdirSync(folder)
    .filter((name) => name.startsWith(prefix))
    .map((name) => path.join(folder, name, file))
    .concat(otherPlaces.map((place) => path.join(runtimes, place)))
    .find(existsSync);
  if (!found) throw new Error(`tools/runtimes has no ${prefix} for ${process.platform}-${process.arch}.`);
  return found;
}

export const findNode = (major: number): string => findProgram(".", `node${major}-`, "bin/node");

export const findDeno = (): string => findProgram("@deno", "", "deno");

// If npm runs Bun's install script, the script moves the program.
export const findBun = (): string => findProgram("@oven", "bun", "bin/bun", "bun/bin/bun.exe");

/** No runtime checks for updates or reports home. */
const QUIET = {
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
  BUN_ENABLE_CRASH_REPORTING: "0",
  NO_COLOR: "1",
};

/** Runs a runtime with its caches inside `project`. If it fails, this throws with everything that it printed. */
export function runQuietly(
  project: string,
  program: string,
  ...args: string[]
): { stdout: string; stderr: string } {
  const caches = { DENO_DIR: path.join(project, ".deno"), BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0" };
  const env = { ...process.env, ...QUIET, ...caches };
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: project,
    env,
    encoding: "utf8",
    timeout: 110_000,
  });
  if (status !== 0)
    throw new Error(`${program} ${args.join(" ")} failed:\n${stdout}${stderr}`, { cause: error });
  return { stdout, stderr };
}
