// Runs one test file on Jest's own test framework, matchers, mocks and timers, without its sandbox.
// They come from the root, so that they are the versions that `npm test` uses.
import path from "node:path";
import { jestExpect } from "@jest/expect";
import { ModernFakeTimers } from "@jest/fake-timers";
import * as circus from "jest-circus";
import { ModuleMocker } from "jest-mock";
import { TestStatus } from "@stryker-mutator/api/test-runner";
import { requireFrom } from "./load.js";

/** A test of scale states its size in its name: 10,000 or more, or "a million". `npm test` runs those. */
const SCALE = /\b(million|\d{2,},?000)\b/;

const { describe, it, test, beforeAll, beforeEach, afterAll, afterEach } = circus;
Object.assign(globalThis, { describe, it, test, beforeAll, beforeEach, afterAll, afterEach });
globalThis.expect = jestExpect;

// What a mutant leaves running must not fail a test of the next one.
process.on("uncaughtException", () => undefined);

// Given the real global object, these would fake `node:timers` too, which under Jest they do not.
const timers = new ModernFakeTimers({
  global: new Proxy(globalThis, {}),
  config: { rootDir: process.cwd() },
});

const realSetTimeout = setTimeout;

/** The part of the `jest` object that these tests use. */
function jestFor(file) {
  const mocker = new ModuleMocker(globalThis);
  return {
    fn: (...given) => mocker.fn(...given),
    spyOn: (...given) => mocker.spyOn(...given),
    restoreAllMocks: () => mocker.restoreAllMocks(),
    useFakeTimers: () => timers.useFakeTimers({ doNotFake: ["nextTick"] }),
    useRealTimers: () => timers.useRealTimers(),
    getTimerCount: () => timers.getTimerCount(),
    advanceTimersByTimeAsync: (ms) => timers.advanceTimersByTimeAsync(ms),
    runAllTimersAsync: () => timers.runAllTimersAsync(),
    runOnlyPendingTimers: () => timers.runOnlyPendingTimers(),
    // Every call of `requireActual` loads a copy of its own.
    isolateModules: (load) => load(),
    requireActual: (specifier) => requireFrom(file)(specifier),
  };
}

const nameOf = (node) => (node.parent ? `${nameOf(node.parent)} ${node.name}`.trimStart() : "");

/** Runs the tests of `file` that are `wanted`, up to the first failure. Throws if the file cannot load. */
export async function runFile(file, { wanted, context, modules }) {
  const fileName = path.resolve(file);
  const results = [];

  function onEvent({ name: event, test }) {
    if (event !== "test_start" && event !== "test_done") return;
    const name = nameOf(test);
    const id = `${file}#${name}`;
    if (event === "test_start") {
      if (results.at(-1)?.status === TestStatus.Failed || SCALE.test(test.name) || !wanted(id))
        test.mode = "skip";
      else context.currentTestId = id;
      return;
    }
    context.currentTestId = undefined;
    const status = test.errors.length ? TestStatus.Failed : TestStatus.Success;
    const failureMessage = test.errors.flat().find(Boolean)?.toString();
    results.push({ id, name, fileName, status, failureMessage, timeSpentMs: test.duration });
  }

  const jest = (globalThis.jest = jestFor(fileName));
  circus.resetState();
  circus.addEventHandler(onEvent);
  try {
    requireFrom(fileName, modules)(`./${path.basename(file, ".ts")}`);
    await circus.run();
    return results;
  } finally {
    circus.removeEventHandler(onEvent);
    jest.restoreAllMocks();
    jest.useRealTimers();
    // Restoring a spy on a fake timer puts the fake back.
    globalThis.setTimeout = realSetTimeout;
  }
}
