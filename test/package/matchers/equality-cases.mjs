// The table that every test runner checks. Each function creates a value that must equal another value from the same
// function, and no value from any other.

import { defineErrors, DomainError, Result, ResultError, ValidationResult } from "resultant";

const Errors = defineErrors("User", {
  Banned: { category: "forbidden", description: "The user is banned" },
  NotFound: { category: "notFound", description: (data) => `No user has id ${data.id}` },
  Store: { category: "internal", description: (data) => `The store on ${data.host} is down` },
});
const exposed = (options) => DomainError.validation("User.Invalid", "Invalid", options);
const hidden = (options, description = "Broken") => DomainError.internal("User.Broken", description, options);

const errors = {
  "a constant": () => Errors.Banned,
  "a constant with a path": () => Errors.Banned.at("owner"),
  "an error from a factory": () => Errors.NotFound({ id: 1 }),
  "an error from a factory, with other data": () => Errors.NotFound({ id: 2 }),
  "a hidden error from a factory": () => Errors.Store({ host: "a" }),
  "a hidden error from a factory, with other data": () => Errors.Store({ host: "b" }),
  "a copy of a hidden error": () => Errors.Store({ host: "a" }).at("owner"),
  "a copy of a hidden error, with other data": () => Errors.Store({ host: "b" }).at("owner"),
  "an exposed error": () => exposed(),
  "an exposed error with data": () => exposed({ data: 1 }),
  "an exposed error with another status": () => exposed({ status: 422 }),
  "a hidden error": () => hidden(),
  "a hidden error with another description": () => hidden({}, "Other"),
  "a hidden error with a Map as data": () => hidden({ data: new Map([[1, 1]]) }),
  "a hidden error with another Map as data": () => hidden({ data: new Map([[1, 2]]) }),
  "an error with retryAfter": () => hidden({ transient: true, retryAfter: 1 }),
  "an error with another retryAfter": () => hidden({ transient: true, retryAfter: 2 }),
  "an error caused by an exception": () => hidden({ cause: new Error("a") }),
  "an error caused by another exception": () => hidden({ cause: new Error("b") }),
  "an error caused by an error": () => hidden().withCause(Errors.Store({ host: "a" })),
  "an error caused by another error": () => hidden().withCause(Errors.Store({ host: "b" })),
  "a list": () => ValidationResult.withErrors([exposed(), Errors.Store({ host: "a" })]).error,
  "a list with other hidden data": () =>
    ValidationResult.withErrors([exposed(), Errors.Store({ host: "b" })]).error,
};

const failures = Object.entries(errors).map(([name, create]) => [
  `a failure with ${name}`,
  () => Result.failure(create()),
]);

const results = {
  ...Object.fromEntries(failures),
  "a failure with its own status": () => Result.failure(Errors.Banned, 404),
  "a failure with metadata": () => Result.failure(Errors.Banned).withMetadata("attempt", 1),
  "a failure with other metadata": () => Result.failure(Errors.Banned).withMetadata("attempt", 2),
  "a success with no value": () => Result.success(),
  "a success with null": () => Result.success(null),
  "a success with 1": () => Result.success(1),
  "a success with 2": () => Result.success(2),
  "a success with a Set": () => Result.success(new Set([1])),
  "a success with another Set": () => Result.success(new Set([2])),
  "a success with a status": () => Result.success(1, 202),
  "a success with a location": () => Result.created(1, "/users/1"),
  "a success with another location": () => Result.created(1, "/users/2"),
  "a success with metadata": () => Result.success(1).withMetadata("attempt", 1),
  "a success with other metadata": () => Result.success(1).withMetadata("attempt", 2),
  "a success that contains a failure": () => Result.success([Result.failure(Errors.Store({ host: "a" }))]),
  "a success that contains another failure": () =>
    Result.success([Result.failure(Errors.Store({ host: "b" }))]),
};

const distinctValues = Object.entries({ ...errors, ...results });

/** Values that are equal, although they are created in different ways. */
const equalPairs = {
  "a mapped success and a new one": [Result.success(1).map((n) => n + 1), Result.success(2)],
  "a path from at and one from the options": [exposed().at("name"), exposed({ path: ["name"] })],
  "a cause from withCause and one from the options": [
    hidden({ data: 1 }).withCause("a"),
    hidden({ data: 1, cause: "a" }),
  ],
  "a removed cause and no cause": [hidden({ cause: "a" }).withCause(undefined), hidden()],
  "a collected list and a new one": [
    Result.collect([Result.failure(exposed())]),
    ValidationResult.withErrors([exposed()]),
  ],
  "two exceptions with equal errors": [
    new ResultError(Errors.NotFound({ id: 1 })),
    new ResultError(Errors.NotFound({ id: 1 })),
  ],
};

/** Returns a sentence for each comparison in which an assertion of the test runner fails. */
export function findWrongComparisons(assertEqual, assertNotEqual) {
  const wrong = [];
  function check(sentence, assert, left, right) {
    try {
      assert(left, right);
    } catch {
      wrong.push(sentence);
    }
  }
  for (const [leftName, createLeft] of distinctValues) {
    for (const [rightName, createRight] of distinctValues) {
      if (leftName === rightName)
        check(`${leftName} must equal its like`, assertEqual, createLeft(), createRight());
      else check(`${leftName} must not equal ${rightName}`, assertNotEqual, createLeft(), createRight());
    }
  }
  for (const [name, pair] of Object.entries(equalPairs)) check(`${name} must be equal`, assertEqual, ...pair);
  return wrong;
}
