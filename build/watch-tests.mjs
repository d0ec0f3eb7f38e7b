// Runs the unit tests of each file under packages/ when it is saved. The tests run on the source, so nothing is built.
//
// Jest's own --watch runs every test that imports the file. Since tests import whole packages, for a file in the core
// that is every test there is. This script runs the closest tests instead.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, watch } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { setTimeout } from "node:timers/promises";

const jest = createRequire(import.meta.url).resolve("jest/bin/jest");
const savedFiles = new Set();
const watchedFolders = new Set();
let isRunning = false;

/**
 * Returns the test files that are closest to a file. For `src/a/b.ts`, those are `test/a/b.test.ts` and the tests
 * whose names start with `b-`. If there are none, it looks for the tests of `a`, and then takes the whole package.
 */
function findClosestTests(file) {
  if (file.endsWith(".test.ts")) return existsSync(file) ? [file] : [];
  const [packages, name, , ...rest] = file.replace(/\.ts$/, "").split(path.sep);
  const root = path.join(packages, name, "test");
  const allTests = readdirSync(root, { recursive: true })
    .filter((test) => test.endsWith(".test.ts"))
    .map((test) => path.join(root, test));
  for (let depth = rest.length; depth > 0; depth--) {
    const prefix = path.join(root, ...rest.slice(0, depth));
    const tests = allTests.filter((test) =>
      [".", "-", path.sep].some((next) => test.startsWith(prefix + next)),
    );
    if (tests.length > 0) return tests;
  }
  return allTests;
}

async function runTestsOfSavedFiles() {
  if (isRunning) return;
  isRunning = true;
  while (savedFiles.size > 0) {
    // An editor causes several events for one save.
    await setTimeout(100);
    const tests = new Set([...savedFiles].flatMap(findClosestTests));
    savedFiles.clear();
    if (tests.size === 0) continue;
    const nodeFlags = ["--experimental-vm-modules", "--disable-warning=ExperimentalWarning"];
    const args = [...nodeFlags, jest, "--selectProjects", "unit", "--runTestsByPath", ...tests];
    await once(spawn(process.execPath, args, { stdio: "inherit" }), "exit");
  }
  isRunning = false;
  console.log("Waiting for changes.");
}

/** Watches each folder separately, because Node's recursive watcher on Linux loses a file that an editor replaces. */
function watchFolders(folder) {
  if (!watchedFolders.has(folder)) {
    watchedFolders.add(folder);
    watch(folder, (_, name) => {
      if (existsSync(folder)) watchFolders(folder);
      else watchedFolders.delete(folder);
      if (!name?.endsWith(".ts")) return;
      savedFiles.add(path.join(folder, name));
      void runTestsOfSavedFiles();
    });
  }
  for (const entry of readdirSync(folder, { withFileTypes: true }))
    if (entry.isDirectory()) watchFolders(path.join(folder, entry.name));
}

for (const name of readdirSync("packages"))
  for (const folder of ["src", "test"]) watchFolders(path.join("packages", name, folder));
console.log("Save a file under packages/ to run its tests. Press Ctrl+C to stop.");
