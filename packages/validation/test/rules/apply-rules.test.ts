import { Result } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import {
  dateRange,
  greaterThan,
  lessThan,
  requiredIf,
  requiredIfEmpty,
  rule,
  sameAs,
  validate,
} from "@resultant/validation";
import { z } from "zod";
import { anything, faults } from "../faults";

const run = (schema, input, ...rules) => faults(validate(schema, input, { rules }));
const name = z.string();

describe("after a failed parse", () => {
  test("a rule does not run when one of its own fields is invalid", () => {
    const schema = z.object({ min: z.number().max(5), max: z.number() });
    expect(run(schema, { min: 9, max: 1 }, greaterThan("max", "min"))).toEqual(["min Invalid"]);
  });

  test("numbers that are still text wait for a full parse", () => {
    const schema = z.object({ name, min: z.coerce.number(), max: z.coerce.number() });
    const above = greaterThan("max", "min");
    expect(run(schema, { min: "9", max: "10" }, above)).toEqual(["name Required"]);
    expect(run(schema, { name: "", min: "9", max: "10" }, above)).toEqual([]);
    expect(run(schema, { name: "", min: "10", max: "9" }, above)).toEqual(["max GreaterThan"]);
    expect(run(schema, { min: "1.0", max: "1" }, sameAs("max", "min"))).toEqual(["name Required"]);
  });

  test("dates that are still text are judged as they will be", () => {
    const schema = z.object({ name, from: z.coerce.date(), to: z.coerce.date() });
    const input = { from: "2024-01-01T08:00:00Z", to: "2024-01-01T12:00:00+05:00" };
    expect(run(schema, input, dateRange("from", "to"))).toEqual(["name Required", "to DateRange"]);
    expect(run(schema, { ...input, name: "" }, dateRange("from", "to"))).toEqual(["to DateRange"]);
  });

  test("a field with a default is not missing", () => {
    const schema = z.object({ name, to: z.object({ a: name.default("x"), b: name.optional() }).optional() });
    expect(run(schema, { to: {} }, requiredIfEmpty("to.b", "to.a"))).toEqual(["name Required"]);
  });

  test("a fault of the object as a whole does not stop its rules", () => {
    const schema = z.object({ min: z.number(), max: z.number() }).refine(() => false);
    expect(run(schema, { min: 2, max: 1 }, greaterThan("max", "min"))).toEqual([
      "Invalid",
      "max GreaterThan",
    ]);
  });

  test("a rule inside a missing object runs only if that object is optional", () => {
    const company = z.object({ vat: name.optional() });
    const vat = requiredIf("company.vat", "kind", "firm");
    expect(run(z.object({ kind: name, company }), { kind: "firm" }, vat)).toEqual(["company Required"]);
    expect(run(z.object({ name, kind: name, company: company.optional() }), { kind: "firm" }, vat)).toEqual([
      "name Required",
      "company.vat RequiredIf",
    ]);
  });

  test.each([[null], [undefined], [[]], ["text"]])("no rule runs on %j in place of the object", (input) => {
    expect(run(z.object({}), input, requiredIfEmpty("a", "b"))).toHaveLength(1);
  });
});

test("a dotted name leads into nested objects, and becomes the path", () => {
  const rules = [lessThan("price.low", "price.high")];
  expect(validate(anything, { price: { low: 2, high: 1 } }, { rules }).errors[0].path).toEqual([
    "price",
    "low",
  ]);
});

test("what objects inherit is not a field", () => {
  expect(run(anything, {}, requiredIfEmpty("constructor", "__proto__"))).toEqual([
    "constructor RequiredIfEmpty",
  ]);
});

test("a value that two rules cannot compare is reported once", () => {
  expect(run(anything, { a: "x", b: 1, c: 2 }, greaterThan("a", "b"), lessThan("a", "c"))).toEqual([
    "a Invalid",
  ]);
});

describe("a rule of your own", () => {
  const Odd = DomainError.validation("Count.Odd", "Odd");
  const schema = z.object({ name, count: z.coerce.number() });

  test("gets the parsed output, and waits for it", () => {
    const isEven = jest.fn(({ count }) => count % 2 === 0);
    const even = rule(["count", "name"], isEven, Odd);
    expect(run(schema, { count: 1 }, even)).toEqual(["name Required"]);
    expect(run(schema, { name: "", count: "1" }, even)).toEqual(["count Count.Odd"]);
    expect(isEven.mock.calls).toEqual([[{ name: "", count: 1 }]]);
    expect(run(schema, { name: "", count: "2" }, even)).toEqual([]);
  });

  test("keeps its error's own path, and has none without fields", () => {
    const never = () => false;
    expect(run(anything, {}, rule(["a"], never, Odd.at("b", 0)), rule([], never, Odd))).toEqual([
      "b.0 Count.Odd",
      "Count.Odd",
    ]);
  });

  test.each([
    [() => rule("a", Boolean, Odd), /an array of field names/],
    [() => rule(["a"], true, Odd), /a function/],
    [() => rule(["a"], Boolean, "Odd"), /a DomainError/],
    [
      () =>
        run(
          anything,
          {},
          rule([], () => Promise.reject(new Error("No")), Odd),
        ),
      /Use ensureAsync/,
    ],
    [
      () =>
        run(
          anything,
          {},
          rule([], () => Result.failure(Odd), Odd),
        ),
      /true or false/,
    ],
  ])("misuse %# is a TypeError", (misuse, message) => {
    expect(misuse).toThrow(TypeError);
    expect(misuse).toThrow(message);
  });
});
