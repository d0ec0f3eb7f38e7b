// Jest, Vitest and Bun all run this file.
/* global test, expect */

import { AsyncResult, defineErrors, Result, ValidationResult } from "resultant";

const Errors = defineErrors("Order", {
  BadSku: { category: "validation", description: "That SKU is unknown" },
  Ledger: { category: "internal", description: (d) => `The ledger on ${d.host} is down` },
});
const hidden = Result.failure(Errors.Ledger({ host: "db1" }));
const invalid = ValidationResult.withErrors([Errors.BadSku.at("items", 0, "sku")]);

test.each([
  [Result.success(new Set([1])), "toBeSuccess", [new Set([1])], [new Set([2])]],
  [Result.success(1), "toBeSuccess", [], [undefined]],
  [Result.success({ id: 1 }), "toBeSuccess", [{ id: expect.any(Number) }], [{ id: expect.any(String) }]],
  [hidden, "toBeFailure", [Errors.Ledger], [Errors.BadSku]],
  [hidden, "toBeFailure", [expect.stringMatching(/^Order/)], [expect.not.stringContaining("Order")]],
  [hidden, "toBeFailure", [expect.objectContaining({ expose: false })], [Errors.Ledger({ host: "db2" })]],
  [hidden, "toBeFailure", [expect.any(String)], [expect.any(Number)]],
  [hidden, "toBeFailure", [Errors.Ledger({ host: expect.any(String) })], ["Order.BadSku"]],
  [Result.success(new Map([[1, 2n]])), "toBeSuccess", [new Map([[1, 2n]])], [new Map([[1, 3n]])]],
  [Result.success({ id: 1, name: undefined }), "toBeSuccess", [{ id: 1 }], [{}]],
  [
    Result.success([hidden]),
    "toBeSuccess",
    [[Result.failure(Errors.Ledger({ host: "db1" }))]],
    [[Result.failure(Errors.Ledger({ host: "db2" }))]],
  ],
  [hidden, "toHaveStatus", [500], [404]],
  [hidden, "toHaveStatus", [expect.any(Number)], [expect.any(String)]],
  [invalid, "toHaveValidationError", [expect.stringMatching(/sku$/)], [expect.not.stringContaining("sku")]],
  [invalid, "toHaveValidationError", [expect.arrayContaining([0])], [expect.arrayContaining([1])]],
  [invalid, "toHaveValidationError", ["items.0.sku", Errors.BadSku], ["items"]],
  [invalid, "toHaveValidationError", [["items", 0, "sku"]], [["items", 0, "sku"], "Order.Ledger"]],
])("case %# holds directly, negated, awaited and nested", async (result, name, right, wrong) => {
  expect(result)[name](...right);
  expect(result).not[name](...wrong);
  expect(() => expect(result)[name](...wrong)).toThrow("Received: a");
  expect(() => expect(result).not[name](...right)).toThrow("Expected: not");
  await expect(Promise.resolve(result)).resolves[name](...right);
  await expect(AsyncResult.from(result)).resolves.not[name](...wrong);
  // Bun's `resolves` throws at once, and does not return a promise.
  const assertWrong = async () => expect(AsyncResult.from(result)).resolves[name](...wrong);
  await expect(assertWrong()).rejects.toThrow("Received: a");
  expect([result, result]).toEqual([expect[name](...right), expect.not[name](...wrong)]);
  expect([result]).not.toEqual([expect[name](...wrong)]);
});

test("what is not a result fails, even under not", () => {
  expect(() => expect(AsyncResult.from(hidden)).not.toBeSuccess()).toThrow("was not awaited");
  expect(() => expect(7).not.toBeFailure()).toThrow("7, which is not a Result");
  expect([7]).not.toEqual([expect.not.toBeFailure()]);
});

test("a message shows hidden errors and the members of a list", () => {
  expect(() => expect(hidden).toBeSuccess()).toThrow("Order.Ledger: The ledger on db1 is down");
  expect(() => expect(invalid).toBeSuccess()).toThrow('Order.BadSku at "items.0.sku": That SKU is unknown');
});

test("a message shows the difference between two values", () => {
  const assertWrong = () =>
    expect(Result.success({ id: 1, name: "Ada" })).toBeSuccess({ id: 2, name: "Ada" });
  expect(assertWrong).toThrow(/a success with another value[^]*- +"id": 2,\n\+ +"id": 1,/);
});

test("an argument that could never match throws, even under not", () => {
  expect(() => expect(hidden).not.toBeFailure(Errors)).toThrow("a catalog's entry or a code");
  expect(() => expect(hidden).not.toHaveValidationError({})).toThrow("a path like");
});
