import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { root } from "../compiler";

/** Installing from git builds the package, with all its dev dependencies. */
export const INSTALL_TIMEOUT = 300_000;

/** Runs a program and gives its output. A failure throws, with everything that it printed. */
export function run(cwd: string, command: string, ...args: string[]): string {
  // Without the variables of `npm run`, a nested npm behaves as it does in a user's shell.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local|config_ignore_scripts)/.test(name),
    ),
  );
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: { ...env, NO_COLOR: "1" },
    encoding: "utf8",
  });
  if (status !== 0)
    throw new Error(`${command} ${args.join(" ")} failed:\n${stdout}${stderr}`, { cause: error });
  return stdout;
}

/** The path of one of the checkout's own tools. */
export const tool = (name: string): string => path.join(root, "node_modules", ".bin", name);

/** A folder outside the checkout, removed after the tests of the calling file or block. */
export function scratchFolder(): string {
  const folder = mkdtempSync(path.join(tmpdir(), "resultant-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Makes `folder` a project that holds the files of `test/package/<programs>` and has `packages` installed. */
export function install(folder: string, programs: string, ...packages: string[]): void {
  cpSync(path.join(__dirname, programs), folder, { recursive: true });
  writeFileSync(path.join(folder, "package.json"), JSON.stringify({ name: "consumer", private: true }));
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
}

/** The tarball that `pack.ts` made for this run. */
export const tarball = (): string => process.env.RESULTANT_TARBALL!;
