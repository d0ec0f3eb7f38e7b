import { ignoreRejection, isThenable } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { assertArray, throwInvalidArgument, kindOf } from "@resultant/errors/internal";
import type { FieldRule, LazyError } from "./rule-types";
import { createErrorGetter, type RuntimeRule, toFieldPath } from "./runtime-rule";

/**
 * Creates a custom rule. It runs only if the schema succeeds, and `predicate` gets the schema's whole output.
 * The error is placed at the first of `fields`, unless it already has a path.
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
 * Do not call this overload. It exists only for type inference: TypeScript checks a call to a generic function that
 * returns a function after the values next to it. So in `{ input: schema, rules: [rule(…)] }`, the predicate's
 * parameter gets its type from the schema.
 */
export function rule<Never extends never>(never: Never): () => Never;
export function rule(
  fields: readonly string[],
  predicate?: (value: unknown) => unknown,
  error?: LazyError<DomainError>,
): object {
  assertArray("an array of field names", fields);
  if (typeof predicate !== "function") throwInvalidArgument("a function as a rule's predicate", predicate);
  const paths = fields.map(toFieldPath);
  return {
    paths,
    early: false,
    judge: (_values, output) => toBooleanOrThrow(predicate(output)),
    error: createErrorGetter(error!, paths[0] ?? []),
  } satisfies RuntimeRule;
}

/** Throws for a promise, a Result or an error. They are all truthy, so the rule would pass by mistake. */
function toBooleanOrThrow(returned: unknown): boolean {
  if (isThenable(returned)) {
    ignoreRejection(returned);
    throw new TypeError("A rule cannot wait for a promise. Use ensureAsync on the result of validate.");
  }
  if (kindOf(returned)) throwInvalidArgument("true or false from a rule's predicate", returned);
  return Boolean(returned);
}
