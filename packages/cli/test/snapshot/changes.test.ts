import { findChanges, describeChanges } from "../../src/snapshot/changes";
import type { SnapshotEntry } from "../../src/snapshot/snapshot";

const entry: SnapshotEntry = {
  ...{ code: "A.B", status: 400, category: "general", expose: true, transient: false },
  ...{ description: "Old", hasData: true, example: { a: 1, b: 2 } },
};

test.each([
  [{ status: 409 }, "status: 400 -> 409", true],
  [{ category: "validation" }, 'category: "general" -> "validation"', false],
  [{ expose: false }, "expose: true -> false", false],
  [{ transient: true }, "transient: false -> true", false],
  [{ title: "T" }, 'title: none -> "T"', false],
  [{ numericCode: 0 }, "numericCode: none -> 0", false],
  [{ description: "New" }, 'description: "Old" -> "New"', false],
  [{ retryAfter: 30 }, "retryAfter: none -> 30", false],
  [{ hasData: false }, "hasData: true -> false", false],
  [{ example: null }, 'example: {"a":1,"b":2} -> null', false],
])("%j is listed, and breaks only if it is the status", (change, summary, isBreaking) => {
  expect(findChanges([entry], [{ ...entry, ...change }])).toEqual([{ code: "A.B", summary, isBreaking }]);
});

test("the order of an example's fields is no change", () => {
  expect(findChanges([entry], [{ ...entry, example: { b: 2, a: 1 } }])).toEqual([]);
});

test("a renamed code is a removal, which comes first in the report, and an addition", () => {
  expect(describeChanges(findChanges([entry], [{ ...entry, code: "A.A" }]), 1)).toMatch(
    /^1 breaking change:\n {2}A\.B {2}removed\n\n1 compatible change:\n {2}A\.A {2}added, with status 400\n/,
  );
});
