// A library that leaves its types to inference and emits declarations: each type must be nameable.

import {
  AsyncResult,
  defineErrors,
  deserialize,
  DomainError,
  listErrors,
  Result,
  retry,
  serialize,
  settle,
  timeout,
  traverse,
  ValidationResult,
} from "resultant";

export const UserErrors = defineErrors("User", {
  Banned: { description: "Banned" },
  NotFound: { category: "notFound", description: (d: { id: string; at: Date }) => d.id },
});

export const find = (id: string) =>
  Result.fromNullable(id || null, () => UserErrors.NotFound({ id, at: new Date() }));
export const both = Result.collect({ a: find("a"), b: Result.try(() => 1) });
export const list = ValidationResult.withErrors([UserErrors.Banned]);
export const later = find("a").mapAsync(async (id) => id.length);
export const batches = [
  settle(["a"], find),
  traverse(["a"], find),
  retry(() => later),
  timeout(() => later, 1),
];
export const wire = [serialize(both), both.toJSON(), UserErrors.Banned.toJSON(), listErrors([UserErrors])];
export const stored = serialize(both);
export const narrowed = stored.isSuccess ? stored : stored.error;
export const received = deserialize(stored, { errors: [UserErrors] });
export const { metadata } = both;
export const { notFound, success } = Result;
export const { conflict } = DomainError;
export const again = { Result, AsyncResult };
export const load = AsyncResult.fn(async function* (id: string) {
  return yield* find(id);
});

export const combined = <T, E extends DomainError>(results: Result<T, E>[]) => Result.combine(results);
export const collected = <T, E extends DomainError>(results: Result<T, E>[]) => Result.collect(results);
export const errorsOf = <T, E extends DomainError>(result: Result<T, E>) => result.errors;
export const recovered = <T, E extends DomainError>(result: Result<T, E>) =>
  result.recoverFrom("User.Banned", () => null);
export const catalog = <Entity extends "A" | "B">(make: () => Result<Entity>) =>
  make().map((entity) => [entity]);
