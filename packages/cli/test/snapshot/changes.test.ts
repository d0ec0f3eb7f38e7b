import {
  findChanges,
  describeChanges,
  describeUncomparedCodes,
  findUncomparedCodes,
} from "../../src/snapshot/changes";
import type { SnapshotEntry } from "../../src/snapshot/snapshot";

const entry: SnapshotEntry = {
  ...{ code: "A.B", status: 400, category: "general", expose: true, transient: false },
  ...{ description: "Old", hasData: true, example: { a: 1, b: 2 } },
};

test.each([
  [{ status: 409 }, "status: 400 -> 409", true],
  [{ category: "validation" }, 'category: "general" -> "validation"', false],
  [{ expose: false }, "expose: true -> false, but clients expect its data", true],
  [{ transient: true }, "transient: false -> true", false],
  [{ title: "T" }, 'title: none -> "T"', false],
  [{ numericCode: 0 }, "numericCode: none -> 0", false],
  [{ description: "New" }, 'description: "Old" -> "New"', false],
  [{ retryAfter: 30 }, "retryAfter: none -> 30", false],
  [{ hasData: false }, "hasData: true -> false, but clients expect its data", true],
  [{ example: null }, 'example: {"a":1,"b":2} -> null', false],
])(
  "%j is listed, and breaks only if it changes the status or removes the data",
  (change, summary, isBreaking) => {
    expect(findChanges([entry], [{ ...entry, ...change }])).toEqual([{ code: "A.B", summary, isBreaking }]);
  },
);

test.each([
  ["a constant becomes hidden", { hasData: false }, { hasData: false, expose: false }],
  ["a hidden factory becomes a constant", { expose: false }, { hasData: false }],
  ["a constant becomes a factory", { hasData: false }, {}],
])("nothing breaks when %s", (_, before, after) => {
  const changes = findChanges([{ ...entry, ...before }], [{ ...entry, ...after }]);
  expect(new Set(changes.map(({ isBreaking }) => isBreaking))).toEqual(new Set([false]));
});

test("exposed data is compared only if both sides have a schema", () => {
  const typed = { ...entry, schema: { type: "object" } };
  const hidden = { ...entry, expose: false };
  expect(findUncomparedCodes([entry], [entry])).toEqual(["A.B"]);
  expect(findUncomparedCodes([typed], [entry])).toEqual(["A.B"]);
  expect(findUncomparedCodes([entry], [typed])).toEqual(["A.B"]);
  expect(findUncomparedCodes([typed], [typed])).toEqual([]);
  expect(findUncomparedCodes([hidden], [hidden])).toEqual([]);
  expect(findUncomparedCodes([], [entry])).toEqual([]);
});

test("the warning names the first ten codes that cannot be compared", () => {
  const codes = Array.from({ length: 12 }, (_, index) => `A.E${index + 1}`);
  expect(describeUncomparedCodes(codes)).toContain("A.E9, A.E10 and 2 more: ");
});

test("the order of an example's fields is no change", () => {
  expect(findChanges([entry], [{ ...entry, example: { b: 2, a: 1 } }])).toEqual([]);
});

test("a renamed code is a removal, which comes first in the report, and an addition", () => {
  expect(describeChanges(findChanges([entry], [{ ...entry, code: "A.A" }]), 1)).toMatch(
    /^1 breaking change:\n {2}A\.B {2}removed\n\n1 compatible change:\n {2}A\.A {2}added, with status 400\n/,
  );
});
