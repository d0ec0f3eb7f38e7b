import assert from "node:assert/strict";
import { test } from "node:test";
import { findWrongComparisons } from "./equality-cases.mjs";

test("deepStrictEqual finds errors and results equal exactly when they hold the same", () => {
  assert.deepStrictEqual(findWrongComparisons(assert.deepStrictEqual, assert.notDeepStrictEqual), []);
});
