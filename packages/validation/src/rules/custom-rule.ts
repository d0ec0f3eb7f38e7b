import { abandon, isThenable } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { checkArray, expected, kindOf } from "@resultant/errors/internal";
import { type Check, reporter, toPath } from "./check";
import type { FieldRule, LazyError } from "./rule-types";

/**
 * A rule of your own. It waits for a full parse, and `predicate` gets the whole output. The error is at
 * the first of `fields`, unless it has a path already.
 *
 * @example
 * rule(["guests", "rooms"], (stay) => stay.guests <= stay.rooms * 4, StayErrors.TooManyGuests)
 */
export function rule<Fields, const Names extends readonly string[], E extends DomainError>(
  fields: Names,
  predicate: (value: Fields) => boolean,
  error: LazyError<E>,
): FieldRule<Fields, { field: Names[number] }, E>;
/**
 * Not for calling. The compiler checks a generic function that returns a function after the values
 * beside it, so this makes `{ input: schema, rules: [rule(…)] }` type the predicate by the schema.
 */
export function rule<Never extends never>(never: Never): () => Never;
export function rule(
  fields: readonly string[],
  predicate?: (value: unknown) => unknown,
  error?: LazyError<DomainError>,
): object {
  checkArray("an array of field names", fields);
  if (typeof predicate !== "function") expected("a function as a rule's predicate", predicate);
  const paths = fields.map(toPath);
  const judge: Check["judge"] = (_, output) => toVerdict(predicate(output));
  return { paths, early: false, judge, error: reporter(error!, paths[0] ?? []) } satisfies Check;
}

/** A promise, a failure and an error are all truthy, so each would pass unnoticed. */
function toVerdict(returned: unknown): boolean {
  if (isThenable(returned)) {
    abandon(returned);
    throw new TypeError("A rule cannot wait for a promise. Use ensureAsync on the result of validate.");
  }
  return kindOf(returned) ? expected("true or false from a rule's predicate", returned) : Boolean(returned);
}
