// A Result is iterable, so that `yield*` can unwrap it. Jest compares the fields of an iterable without its own rules
// for a Map or a Set, so by itself it finds any two successes that hold a Map equal.

import { isResult } from "@resultant/domain-abstractions/internal";
import type { MatcherContext } from "./matcher-context";

/** The results that are being compared, so that a value that refers to its own result does not cause an endless loop. */
const resultsInProgress = new Set<unknown>();

/** Returns false for two results whose fields differ. It leaves every other decision to the test runner. */
function rejectUnequalResults(
  this: Pick<MatcherContext, "equals">,
  received: unknown,
  expected: unknown,
  testers: unknown[],
): false | undefined {
  if (!isResult(received) || !isResult(expected) || resultsInProgress.has(received)) return undefined;
  resultsInProgress.add(received);
  try {
    return this.equals({ ...received }, { ...expected }, testers) ? undefined : false;
  } finally {
    resultsInProgress.delete(received);
  }
}

/** Adds the rule to the global `expect`. Jest has one unless `injectGlobals` is off, and no other runner needs the rule. */
export function addEqualityTester(): void {
  const { expect } = globalThis as { expect?: { addEqualityTesters?(testers: unknown[]): void } };
  expect?.addEqualityTesters?.([rejectUnequalResults]);
}
