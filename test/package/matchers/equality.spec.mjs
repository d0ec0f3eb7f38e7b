// Jest, Vitest and Bun all run this file.
/* global test, expect */

import { Result } from "resultant";
import { findWrongComparisons } from "./equality-cases.mjs";

test.each(["toEqual", "toStrictEqual"])(
  "%s finds errors and results equal exactly when they hold the same",
  (matcher) => {
    const wrong = findWrongComparisons(
      (left, right) => expect(left)[matcher](right),
      (left, right) => expect(left).not[matcher](right),
    );
    expect(wrong).toEqual([]);
  },
);

test("results whose values refer to them can be compared", () => {
  function createCycle(id) {
    const value = { id };
    value.result = Result.success(value);
    return value.result;
  }
  expect(createCycle(1)).toEqual(createCycle(1));
  expect(createCycle(1)).not.toEqual(createCycle(2));
});
