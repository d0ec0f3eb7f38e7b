import { AsyncResult, Result, ValidationResult } from "@resultant/domain-abstractions";
import { defineErrors, DomainError, ResultStatus } from "@resultant/errors";
import { matchers } from "@resultant/testing";

expect.extend(matchers);

const Errors = defineErrors("Order", {
  NotFound: { category: "notFound", description: (d: { id: string }) => `No order has id ${d.id}` },
  BadSku: { category: "validation", description: "That SKU is unknown" },
  Empty: { category: "validation", description: "An order needs an item" },
  Ledger: { category: "internal", description: (d: { host: string }) => `The ledger on ${d.host} is down` },
});
const missing = Result.failure(Errors.NotFound({ id: "7" }));
const invalid = ValidationResult.withErrors([Errors.BadSku.at("items", 0, "sku"), Errors.Empty]);

type Name = keyof typeof matchers;
const call = (assertion: object, name: Name, args: unknown[]) =>
  (assertion as Record<Name, (...args: unknown[]) => unknown>)[name](...args);

function messageOf(assert: () => unknown): string {
  try {
    assert();
  } catch (error) {
    return (error as Error).message;
  }
  throw new Error("The assertion passed.");
}

// prettier-ignore
const cases: [sentence: string, holds: boolean, received: unknown, name: Name, ...args: unknown[]][] = [
  ["any value will do without an argument", true, Result.success(1), "toBeSuccess"],
  ["a failure is no success", false, missing, "toBeSuccess"],
  ["a failure has no value, not even undefined", false, missing, "toBeSuccess", undefined],
  ["undefined asks for no value", true, Result.success(), "toBeSuccess", undefined],
  ["undefined is not the same as no argument", false, Result.success(1), "toBeSuccess", undefined],
  ["null is not undefined", false, Result.success(null), "toBeSuccess", undefined],
  ["values are compared deeply", true, Result.success({ a: [1] }), "toBeSuccess", { a: [1] }],
  ["a part of the value is not enough", false, Result.success({ a: 1, b: 2 }), "toBeSuccess", { a: 1 }],
  ["equal sets match", true, Result.success(new Set([1, 2])), "toBeSuccess", new Set([2, 1])],
  ["different maps do not", false, Result.success(new Map([[1, 1]])), "toBeSuccess", new Map([[1, 2]])],
  ["a value may hold matchers", true, Result.success({ id: "a" }), "toBeSuccess", { id: expect.any(String) }],
  ["a matcher can refuse a value", false, Result.success(1), "toBeSuccess", expect.any(String)],

  ["any error will do without an argument", true, missing, "toBeFailure"],
  ["a success is no failure", false, Result.success(), "toBeFailure"],
  ["a success does not fail with DomainError.None", false, Result.success(), "toBeFailure", DomainError.None],
  ["a code matches", true, missing, "toBeFailure", "Order.NotFound"],
  ["another code does not", false, missing, "toBeFailure", "Order.Empty"],
  ["a factory matches whatever the data", true, missing, "toBeFailure", Errors.NotFound],
  ["a constant matches wherever it is", true, Result.failure(Errors.Empty.at("a")), "toBeFailure", Errors.Empty],
  ["an error with the same data matches", true, missing, "toBeFailure", Errors.NotFound({ id: "7" })],
  ["an error with other data does not", false, missing, "toBeFailure", Errors.NotFound({ id: "8" })],
  ["data may hold matchers", true, missing, "toBeFailure", Errors.NotFound({ id: expect.any(String) })],
  ["a string matcher sees the code", true, missing, "toBeFailure", expect.stringMatching(/^Order\./)],
  ["so does a negated one", false, missing, "toBeFailure", expect.not.stringContaining("Order")],
  ["another matcher sees the error", true, missing, "toBeFailure", expect.objectContaining({ description: "No order has id 7" })],
  ["a list has its own code", true, invalid, "toBeFailure", "Validation.Error"],
  ["a list's members do not count", false, invalid, "toBeFailure", Errors.Empty],

  ["a number matches", true, missing, "toHaveStatus", 404],
  ["a ResultStatus matches", true, Result.created(), "toHaveStatus", ResultStatus.Created],
  ["an unset status is 200", true, Result.success(), "toHaveStatus", 200],
  ["another status does not match", false, missing, "toHaveStatus", 400],
  ["a matcher sees the number", true, missing, "toHaveStatus", expect.any(Number)],

  ["a dotted path matches", true, invalid, "toHaveValidationError", "items.0.sku"],
  ["an array matches", true, invalid, "toHaveValidationError", ["items", 0, "sku"], Errors.BadSku],
  ["an index may be text", true, invalid, "toHaveValidationError", ["items", "0", "sku"], "Order.BadSku"],
  ["an array tells a dot in a name from a step", false, invalid, "toHaveValidationError", ["items.0", "sku"]],
  ["the start of a path is not enough", false, invalid, "toHaveValidationError", ["items"]],
  ["the empty string means no path", true, invalid, "toHaveValidationError", "", Errors.Empty],
  ["so does the empty array", true, invalid, "toHaveValidationError", [], Errors.Empty],
  ["path and code must be of one error", false, invalid, "toHaveValidationError", "items.0.sku", Errors.Empty],
  ["a string matcher sees the dotted path", true, invalid, "toHaveValidationError", expect.stringMatching(/^items\.\d/)],
  ["another matcher sees the array", true, invalid, "toHaveValidationError", expect.arrayContaining([0])],
  ["a single error counts", true, Result.failure(Errors.Empty.at("items")), "toHaveValidationError", "items"],
  ["a success has none", false, Result.success(), "toHaveValidationError", ""],
];

test.each(
  cases.map(([sentence, holds, received, name, ...args]) => ({ sentence, holds, received, name, args })),
)("$name: $sentence", ({ holds, received, name, args }) => {
  const [passing, failing] = holds
    ? [expect(received), expect(received).not]
    : [expect(received).not, expect(received)];
  call(passing, name, args);
  expect(() => call(failing, name, args)).toThrow(/Expected: .*\nReceived: a (success|failure)/s);
  expect({ received }).toEqual({ received: call(holds ? expect : expect.not, name, args) });
  expect({ received }).not.toEqual({ received: call(holds ? expect.not : expect, name, args) });
});

test("resolves waits for a promise and for an AsyncResult", async () => {
  await expect(Promise.resolve(Result.success(1))).resolves.toBeSuccess(1);
  await expect(AsyncResult.from(missing)).resolves.not.toBeSuccess();
  await expect(expect(AsyncResult.from(missing)).resolves.toHaveStatus(200)).rejects.toThrow(
    "expect(received).resolves.toHaveStatus(expected)",
  );
});

describe.each<[Name, ...unknown[]]>([
  ["toBeSuccess"],
  ["toBeFailure"],
  ["toHaveStatus", 200],
  ["toHaveValidationError", "a"],
])("%s, with or without not,", (name, ...args) => {
  test.each([
    ["an AsyncResult", AsyncResult.from(missing), "an AsyncResult that was not awaited"],
    ["a promise", Promise.resolve(missing), "a promise that was not awaited"],
    ["an error", Errors.Empty, "an error, not the result that holds it: Order.Empty"],
    ["undefined", undefined, "undefined, which is not a Result"],
    ["a look-alike", { isSuccess: true }, '{"isSuccess": true}, which is not a Result'],
  ])("fails on %s", (_, received, message) => {
    expect(() => call(expect(received), name, args)).toThrow(message);
    expect(() => call(expect(received).not, name, args)).toThrow(message);
    expect([received]).not.toEqual([call(expect, name, args)]);
    expect([received]).not.toEqual([call(expect.not, name, args)]);
  });
});

test("an asymmetric matcher finds a result among other things", () => {
  expect([1, null, missing]).toEqual(expect.arrayContaining([expect.toBeFailure(Errors.NotFound)]));
});

test.each<[Name, unknown[], string]>([
  ["toBeFailure", [undefined], "a catalog's entry or a code"],
  ["toBeFailure", ["NotFound"], "a catalog's entry or a code"],
  ["toBeFailure", [Errors], "a catalog's entry or a code"],
  ["toHaveStatus", ["404"], "a status from 200 to 599"],
  ["toHaveStatus", [], "a status from 200 to 599"],
  ["toHaveValidationError", [Errors.Empty], "a path like"],
  ["toHaveValidationError", ["a", "Required"], "a catalog's entry or a code"],
])("not.%s throws on an argument that could never match (%#)", (name, args, message) => {
  expect(() => call(expect(missing).not, name, args)).toThrow(message);
});

describe("the message", () => {
  test("shows a hidden error's description, data and cause", () => {
    const hidden = Result.failure(Errors.Ledger({ host: "db1" }).withCause(new RangeError("refused")));
    expect(messageOf(() => expect(hidden).toBeSuccess()).split("\n")).toEqual([
      "expect(received).toBeSuccess()",
      "",
      "Expected: a success",
      "Received: a failure (500 Internal Server Error)",
      "  Order.Ledger: The ledger on db1 is down",
      '    data: {"host": "db1"}',
      "    cause: [RangeError: refused]",
    ]);
  });

  test("shows each member of a list, and points to the matcher for members", () => {
    const list = ValidationResult.withErrors([...invalid.errors, Errors.Ledger({ host: "db1" })]);
    const message = messageOf(() => expect(list).toBeFailure(Errors.Empty));
    expect(message).toContain('Order.BadSku at "items.0.sku": That SKU is unknown');
    expect(message).toContain("Order.Ledger: The ledger on db1 is down");
    expect(message).toContain("use toHaveValidationError");
  });

  test("cuts a long list, but not at the path in question", () => {
    const list = ValidationResult.withErrors(Array.from({ length: 500 }, (_, i) => Errors.BadSku.at(i)));
    const message = messageOf(() => expect(list).toHaveValidationError([499], Errors.Empty));
    expect(message).toContain('Order.BadSku at "499"');
    expect(message).toMatch(/and 480 more$/);
  });

  test("shows a diff of two objects", () => {
    const message = messageOf(() => expect(Result.success({ id: 1 })).toBeSuccess({ id: 2 }));
    expect(message).toMatch(/- +"id": 2,.*\+ +"id": 1,/s);
  });

  test("survives a description that throws", () => {
    const broken = Result.failure(Errors.NotFound(undefined as never));
    expect(messageOf(() => expect(broken).toBeSuccess())).toContain(
      "Order.NotFound, whose description threw",
    );
  });
});
