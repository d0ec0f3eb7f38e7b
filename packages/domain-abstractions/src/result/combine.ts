import type { DomainError } from "@resultant/errors";
import { throwInvalidArgument, KIND, kindOf, getTypeTag } from "@resultant/errors/internal";
import { assertResult } from "./checks";
import type { Result } from "./result";
import type {
  AnyResult,
  ErrorsIn,
  CollectionOf,
  ErrorIn,
  ValueIn,
  UnknownResult,
  ValuesIn,
} from "./result-types";
import { type Success, toSuccess } from "./success-and-failure";
import { createErrorList, type FlattenErrors, type ValidationError } from "./validation-error";
import { ValidationResult } from "./validation-result";

/**
 * This avoids `kindOf` for speed. V8 compiles its `?.` as two branches, and must check the item's shape again after
 * they join. It leaves the `Object(item)` call out as long as that has never run.
 */
const isSuccess = (item: unknown): item is Success<unknown> =>
  ((item ?? Object(item)) as { [KIND]?: string })[KIND] === "success";

/**
 * Turns a tuple, array or object of results into one result with their values in the same shape, or returns the
 * first failure.
 */
export function combine<Results extends CollectionOf<AnyResult, Results>>(
  results: Results,
): Result<ValuesIn<Results>, ErrorsIn<Results>>;
export function combine(results: object): UnknownResult {
  const items = listItems(results);
  const values = new Array<unknown>(items.length);
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (!isSuccess(item)) return assertResult(item, "combine", "AsyncResult.combine");
    values[index] = item.held;
  }
  return toSuccess(toSameShape(results, values));
}

/**
 * Like `combine`, but fails with every error, as a `ValidationResult`. In an object, each error's path
 * starts with its key.
 */
export function collect<Results extends CollectionOf<AnyResult, Results>>(
  results: Results,
): Result<ValuesIn<Results>, CollectedError<ErrorsIn<Results>>>;
export function collect(results: object): UnknownResult {
  const items = listItems(results);
  const keys = items === results ? undefined : Object.keys(results);
  const errors: DomainError[] = [];
  for (let index = 0; index < items.length; index++) {
    const result = assertResult(items[index], "collect", "AsyncResult.collect");
    if (!result.isSuccess) errors.push(keys ? result.error.at(keys[index]!) : result.error);
  }
  return errors.length ? new ValidationResult(createErrorList(errors)) : combine(results as UnknownResult[]);
}

/** The error type of `collect`: a validation list of `E`, or `never` if nothing can fail. */
export type CollectedError<E extends DomainError> = [E] extends [never]
  ? never
  : ValidationError<FlattenErrors<E>>;

/** Splits results into the values of the successes and the error of each failure, both in order. */
export function partition<Item extends AnyResult>(
  results: Iterable<Item>,
): { values: ValueIn<Item>[]; errors: ErrorIn<Item>[] };
export function partition(results: Iterable<unknown>): { values: unknown[]; errors: DomainError[] } {
  const values: unknown[] = [];
  const errors: DomainError[] = [];
  for (const item of assertIterable(results)) {
    const result = assertResult(item, "partition", "await");
    if (result.isSuccess) values.push(result.value);
    else errors.push(result.error);
  }
  return { values, errors };
}

/**
 * Returns `items` if it is iterable, and throws otherwise. It also throws for a string and for a single Result,
 * which are iterable but always a mistake.
 */
export const assertIterable = <T>(items: Iterable<T>): Iterable<T> =>
  typeof items === "object" && items?.[Symbol.iterator] && !kindOf(items)
    ? items
    : throwInvalidArgument("an array or another iterable", items);

export function listItems(results: object): readonly unknown[] {
  if (Array.isArray(results)) return results;
  // A Set, a promise or a single Result has no entries, so it would be mistaken for an empty object.
  const isRecord = getTypeTag(results) === "Object" && !kindOf(results);
  return isRecord
    ? Object.values(results)
    : throwInvalidArgument("an array or an object of Results", results);
}

export const toSameShape = (results: object, values: unknown[]): object =>
  Array.isArray(results)
    ? values
    : Object.fromEntries(Object.keys(results).map((key, i) => [key, values[i]]));
