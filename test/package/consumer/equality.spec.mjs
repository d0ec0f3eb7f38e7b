// Runs under Vitest, which compares iterables in its own way.
/* global test, expect */

import { defineErrors, DomainError, Result } from "resultant";

const Errors = defineErrors("User", { NotFound: { description: (d) => `No user ${d.id}` } });
const failure = (description, options) => Result.failure(new DomainError("User.Bad", description, options));

const makers = [
  () => Result.success(1),
  () => Result.success(2),
  () => Result.created(1),
  () => failure("a"),
  () => failure("b"),
  () => failure("a", { data: 1 }),
  () => failure("a", { path: ["name"] }),
  () => Result.failure(Errors.NotFound({ id: 1 })),
  () => Result.failure(Errors.NotFound({ id: 2 })),
  () => Result.collect([failure("a")]),
  () => Result.collect([failure("b")]),
];

test("results are equal exactly when they hold the same", () => {
  for (const left of makers) {
    expect(left()).toStrictEqual(left());
    for (const right of makers.filter((other) => other !== left)) expect(left()).not.toEqual(right());
  }
});
