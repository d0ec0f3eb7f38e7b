// Runs the build, unless dist is exactly what these sources gave last time. npm asks for one at every turn:
// twice in a git install, and before each kind of test.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const STAMP = ".cache/build-stamp";
const ROOT_FILES = /^(package(-lock)?\.json|rollup\.config\.mjs|tsconfig.*\.json)$/;

const below = (folder) =>
  existsSync(folder) ? readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)) : [];

function fingerprint(files) {
  const hash = createHash("sha256");
  for (const file of files.sort())
    if (statSync(file).isFile()) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

// Taken before the build, so that a file that is saved meanwhile counts as changed.
const sources = fingerprint([
  ...readdirSync(".").filter((name) => ROOT_FILES.test(name)),
  ...below("build"),
  ...below("packages").filter((file) => !["test", "node_modules"].includes(file.split(path.sep)[2])),
]);
const stamp = () => sources + fingerprint(below("dist"));

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== stamp()) {
  const rollup = createRequire(import.meta.url).resolve("rollup/dist/bin/rollup");
  const { status } = spawnSync(process.execPath, [rollup, "--config", "--silent"], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
  mkdirSync(path.dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, stamp());
}
