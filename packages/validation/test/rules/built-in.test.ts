import { defineErrors } from "@resultant/errors";
import {
  dateRange,
  greaterThan,
  lessThan,
  requiredIf,
  requiredIfEmpty,
  sameAs,
  validate,
} from "@resultant/validation";
import { anything, failingElsewhere, faults } from "../faults";

const after = (rule, a, b) => faults(validate(anything, { a, b }, { rules: [rule] }));
const before = (rule, a, b) => faults(validate(failingElsewhere, { a, b }, { rules: [rule] })).slice(1);

function expectVerdict(rule, a, b, expected) {
  expect(after(rule, a, b)).toEqual(expected);
  expect(before(rule, a, b)).toEqual(expected);
}

const ascending = [
  [9, 10],
  [-Infinity, 0],
  [9n, 10n],
  [9.5, 10n],
  [2 ** 53, 2n ** 53n + 1n],
  [new Date(0), new Date(1)],
  ["2024-02-29", "2024-03-01"],
  ["2024-01-01T12:00:00+05:00", "2024-01-01T08:00:00Z"],
  ["2024-01-01T00:00:00.0001Z", "2024-01-01T00:00:00.0002Z"],
  ["1969-12-31T23:59:59.5Z", new Date(0)],
];
const equal = [
  [0, -0],
  [10, 10n],
  [new Date(5), new Date(5)],
  ["2024-01-01T05:30:00+05:30", "2024-01-01"],
  ["1970-01-01T00:00", new Date(0)],
];

test.each(ascending)("%p is less than %p, before and after a full parse", (low, high) => {
  expectVerdict(greaterThan("a", "b"), high, low, []);
  expectVerdict(greaterThan("a", "b"), low, high, ["a GreaterThan"]);
  expectVerdict(lessThan("a", "b"), low, high, []);
  expectVerdict(lessThan("a", "b"), high, low, ["a LessThan"]);
  expectVerdict(dateRange("a", "b"), low, high, []);
  expectVerdict(dateRange("a", "b"), high, low, ["b DateRange"]);
  expectVerdict(sameAs("a", "b"), low, high, ["a SameAs"]);
  expectVerdict(requiredIf("a", "b", low), undefined, high, []);
});

test.each(equal)("%p equals %p, before and after a full parse", (a, b) => {
  expectVerdict(greaterThan("a", "b"), a, b, ["a GreaterThan"]);
  expectVerdict(lessThan("a", "b"), a, b, ["a LessThan"]);
  expectVerdict(dateRange("a", "b"), a, b, []);
  expectVerdict(sameAs("a", "b"), a, b, []);
  expectVerdict(requiredIf("a", "b", a), undefined, b, ["a RequiredIf"]);
});

test.each([undefined, null, ""])(
  "an order holds when a field is %p, and a confirmation does not",
  (absent) => {
    for (const rule of [greaterThan("a", "b"), lessThan("a", "b"), dateRange("a", "b")]) {
      expectVerdict(rule, absent, 1, []);
      expectVerdict(rule, 1, absent, []);
    }
    expectVerdict(sameAs("a", "b"), absent, "secret", ["a SameAs"]);
    expectVerdict(sameAs("a", "b"), "secret", absent, ["a SameAs"]);
    expectVerdict(sameAs("a", "b"), absent, undefined, []);
  },
);

test("sameAs compares text and booleans exactly", () => {
  expectVerdict(sameAs("a", "b"), "secret", "secret", []);
  expectVerdict(sameAs("a", "b"), "secret ", "secret", ["a SameAs"]);
  expectVerdict(sameAs("a", "b"), false, true, ["a SameAs"]);
});

test.each([
  ["9", "10", "a"],
  ["2024-01-01", "2023-02-29", "b"],
  [NaN, 1, "a"],
  [new Date(0), new Date(NaN), "b"],
  [1, new Date(0), "a"],
  [true, false, "a"],
  [[], 1, "a"],
])("%p and %p have no order: that waits for a full parse, and is then Invalid", (a, b, at) => {
  expect(before(greaterThan("a", "b"), a, b)).toEqual([]);
  expect(after(greaterThan("a", "b"), a, b)).toEqual([`${at} Invalid`]);
});

test.each([
  ["1", 1],
  [{}, {}],
])("sameAs cannot compare %p with %p", (a, b) => {
  expect(before(sameAs("a", "b"), a, b)).toEqual([]);
  expect(validate(anything, { a, b }, { rules: [sameAs("a", "b")] }).byField()).toEqual({
    a: ["a cannot be compared with b"],
  });
});

test.each([[undefined], [null], [""], [" \n"], [[]]])("%j is empty", (empty) => {
  expectVerdict(requiredIf("a", "b", "company"), empty, "company", ["a RequiredIf"]);
  expectVerdict(requiredIf("a", "b", null), empty, null, ["a RequiredIf"]);
  expectVerdict(requiredIf("a", "b", "company"), empty, "person", []);
  expectVerdict(requiredIfEmpty("a", "b"), empty, empty, ["a RequiredIfEmpty"]);
});

test.each([[0], [false], ["x"], [[0]]])("%j is not empty", (given) => {
  expectVerdict(requiredIf("a", "b", true), given, true, []);
  expectVerdict(requiredIfEmpty("a", "b"), given, undefined, []);
  expectVerdict(requiredIfEmpty("a", "b"), undefined, given, []);
});

describe("a rule's error", () => {
  const Errors = defineErrors("Price", {
    Inverted: { category: "validation", description: "Inverted" },
    Below: { description: (d: { min: number }) => `Below ${d.min}` },
  });
  const errorOf = (rule) => validate(anything, { a: 41, b: 42 }, { rules: [rule] }).errors[0];

  test("names the fields, and never holds their values", () => {
    expect(errorOf(greaterThan("a", "b"))).toMatchObject({
      code: "Validation.GreaterThan",
      description: "a must be greater than b",
      data: { field: "a", other: "b" },
      category: "validation",
    });
    const rules = [sameAs("a", "b"), lessThan("a", "b")];
    const { errors } = validate(anything, { a: "hunter2", b: "hunter3" }, { rules });
    expect(errors).toHaveLength(2);
    expect(JSON.stringify(errors.map((error) => ({ ...error })))).not.toContain("hunter");
  });

  test("takes a message, an error or a function", () => {
    expect(errorOf(greaterThan("a", "b", "Too low"))).toMatchObject({
      code: "Validation.GreaterThan",
      description: "Too low",
    });
    expect(errorOf(greaterThan("a", "b", Errors.Inverted))).toEqual(Errors.Inverted.at("a"));
    const make = jest.fn(() => Errors.Below({ min: 1 }));
    expect(errorOf(lessThan("a", "b", make))).toBeUndefined();
    expect(errorOf(greaterThan("a", "b", make))).toEqual(Errors.Below({ min: 1 }).at("a"));
    expect(make.mock.calls).toEqual([[]]);
  });

  test.each([
    [() => greaterThan("a", 5), /the name of a field/],
    [() => sameAs("a.", "b"), /the name of a field/],
    [() => lessThan("a", "b", new Error("No")), /a DomainError/],
    [() => lessThan("a", "b", Errors.Below), /call the catalog's factory/],
    [() => requiredIf("a", "b", ["x"]), /to compare with/],
    [() => requiredIf("a", "b"), /to compare with/],
  ])("misuse %# throws when the rule is made", (make, message) => {
    expect(make).toThrow(TypeError);
    expect(make).toThrow(message);
  });
});
