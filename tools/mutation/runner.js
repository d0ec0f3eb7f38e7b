// Stryker's Jest runner builds a sandbox for every test file that imports the mutated one, which here is
// all of them. This one builds none, tries the likeliest file first and stops at the first failure.
import { readdirSync } from "node:fs";
import path from "node:path";
import { declareFactoryPlugin, PluginKind } from "@stryker-mutator/api/plugin";
import { determineHitLimitReached, TestStatus, toMutantRunResult } from "@stryker-mutator/api/test-runner";

const testFiles = () =>
  ["packages/errors/test", "packages/domain-abstractions/test"].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith(".test.ts"))
      .map((file) => path.join(folder, file)),
  );

/** The test files that have failed, the latest last. */
const killers = [];

/** `context` is how instrumented code learns of the active mutant, and where it counts what ran. */
async function run(files, context, wanted) {
  // Not at the top: Stryker's main process loads this plugin too, and must not get Jest's globals.
  const { runFile } = await import("./run-file.js");
  globalThis.__stryker__ = context;
  const modules = new Map();
  const tests = [];
  try {
    for (const file of files) {
      tests.push(...(await runFile(file, { wanted, context, modules })));
      if (tests.at(-1)?.status === TestStatus.Failed) break;
    }
  } catch (thrown) {
    return { status: "error", errorMessage: String(thrown?.stack ?? thrown) };
  }
  return { status: "complete", tests, mutantCoverage: context.mutantCoverage };
}

/**
 * Mutants share a process, so a kill counts only if the same test passes with no mutant.
 * If this throws, Stryker tries the mutant again in a new process.
 */
async function confirm({ id, fileName }) {
  const file = path.relative(".", fileName);
  const { tests } = await run([file], {}, (each) => each === id);
  if (tests?.at(-1)?.status !== TestStatus.Success) throw new Error(`${id} fails without a mutant too.`);
  killers.push(file);
}

async function mutantRun({ activeMutant, sandboxFileName, testFilter, hitLimit }) {
  const mirror = path.relative(".", sandboxFileName).replace("src", "test").replace(/ts$/, "test.ts");
  const likelihood = (file) => (file === mirror ? killers.length : killers.lastIndexOf(file));
  const files = testFiles()
    .filter((file) => testFilter?.some((id) => id.startsWith(`${file}#`)) ?? true)
    .sort((a, b) => likelihood(b) - likelihood(a));
  const context = { activeMutant: activeMutant.id, hitLimit, hitCount: hitLimit && 0 };
  const result = await run(files, context, (id) => testFilter?.includes(id) ?? true);
  const last = result.tests?.at(-1);
  if (last?.status === TestStatus.Failed) await confirm(last);
  return toMutantRunResult(determineHitLimitReached(context.hitCount, hitLimit) ?? result);
}

const createRunner = () => ({
  capabilities: () => ({ reloadEnvironment: true }),
  dryRun: () => run(testFiles(), {}, () => true),
  mutantRun,
});
createRunner.inject = [];

export const strykerPlugins = [declareFactoryPlugin(PluginKind.TestRunner, "jest-circus", createRunner)];
