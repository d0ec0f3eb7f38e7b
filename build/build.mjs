// Builds dist, unless it is already up to date. The check matters because npm asks for a build often: twice in a
// git install, and before each kind of test.
//
// Rollup writes to a staging folder, which replaces dist only when the whole build has succeeded.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const STAGING = ".cache/next-dist";
const STAMP = ".cache/build-stamp";
const ROOT_FILES = /^(package(-lock)?\.json|rollup\.config\.mjs|tsconfig.*\.json)$/;

const listFiles = (folder) =>
  existsSync(folder) ? readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)) : [];

function fingerprint(files) {
  const hash = createHash("sha256");
  for (const file of files.sort())
    if (statSync(file).isFile()) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

// This is computed before the build, so that a file that is saved during the build counts as changed.
const sources = fingerprint([
  ...readdirSync(".").filter((name) => ROOT_FILES.test(name)),
  ...listFiles("build"),
  ...listFiles("packages").filter((file) => !["test", "node_modules"].includes(file.split(path.sep)[2])),
]);
const stamp = () => sources + fingerprint(listFiles("dist"));

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== stamp()) {
  const rollup = createRequire(import.meta.url).resolve("rollup/dist/bin/rollup");
  rmSync(STAGING, { recursive: true, force: true });
  const args = [rollup, "--config", "--silent", "--environment", `OUTPUT_FOLDER:${STAGING}`];
  const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
  rmSync("dist", { recursive: true, force: true });
  renameSync(STAGING, "dist");
  writeFileSync(STAMP, stamp());
}
