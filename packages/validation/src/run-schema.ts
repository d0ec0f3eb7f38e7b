import { Result, type ValidationError, ValidationResult } from "@resultant/domain-abstractions";
import {
  type Awaitable,
  isThenable,
  pathOf,
  type Schema,
  type SchemaOutcome,
} from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";

/** A fault that a schema found. Its description is the schema's message. */
export type SchemaError =
  DomainError<"Validation.Required", undefined> | DomainError<"Validation.Invalid", undefined>;

/** Runs a schema on `input`. It gives a promise only when the schema does. */
export function runSchema<T>(
  schema: Schema<unknown, T>,
  input: unknown,
): Awaitable<Result<T, ValidationError<SchemaError>>> {
  const toResult = (outcome: SchemaOutcome<T>): Result<T, ValidationError<SchemaError>> =>
    outcome.issues
      ? ValidationResult.withErrors(
          outcome.issues.map((issue) =>
            DomainError.validation("Validation.Invalid", issue.message, { path: pathOf(issue) }),
          ),
        )
      : Result.success(outcome.value);
  const outcome = schema["~standard"].validate(input);
  return isThenable(outcome) ? outcome.then(toResult) : toResult(outcome);
}
