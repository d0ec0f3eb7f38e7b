import { assertError } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { throwInvalidArgument, kindOf } from "@resultant/errors/internal";
import type { LazyError } from "./rule-types";

export type FieldPath = readonly string[];

/** `true` if a rule passes, `false` if it fails, or a `Validation.Invalid` error if its values cannot be compared. */
export type RuleOutcome = boolean | DomainError;

/**
 * The object behind the `FieldRule` type. Do not rename its members: another installed copy of the library may run
 * a rule that this copy created.
 */
export interface RuntimeRule {
  /** The paths of the fields that the rule reads. */
  readonly paths: readonly FieldPath[];
  /** True if the rule can also run on the raw values of its fields, after the schema has failed. */
  readonly early: boolean;
  /** Runs the rule on the `values` at `paths`. The schema's whole `output` is passed only if the schema succeeded. */
  readonly judge: (values: readonly unknown[], output?: unknown) => RuleOutcome;
  /** Returns the error to report when the rule fails. */
  readonly error: () => DomainError;
}

/** Splits a dotted field name such as "price.max". Throws a `TypeError` if the name is not valid. */
export function toFieldPath(name: string): FieldPath {
  const path = typeof name === "string" ? name.split(".") : undefined;
  if (!path || path.includes(""))
    return throwInvalidArgument('the name of a field, like "max" or "price.max"', name);
  return path;
}

/** Returns a function that returns a rule's error. The error is placed at `path`, unless it has its own path. */
export function createErrorGetter(error: LazyError<DomainError>, path: FieldPath): () => DomainError {
  // A catalog's error factory is a function too, but it would be called without the data that its description needs.
  const needsData =
    kindOf(error) === "factory" && (error as { fields?: { text: () => void } }).fields?.text.length;
  // This throws for an unusable error when the rule is created, and not only when the rule first fails.
  if (typeof error !== "function" || needsData) assertError(error);
  return () => {
    const resolved = assertError(typeof error === "function" ? error() : error);
    return resolved.path.length ? resolved : resolved.at(...path);
  };
}
