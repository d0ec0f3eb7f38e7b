import { assertError } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { throwInvalidArgument, isDomainError, getTypeTag } from "@resultant/errors/internal";
import { findSqlError } from "./sql-error";

/**
 * The SQLSTATE codes of constraint violations. The code must be checked, because other errors also name a constraint,
 * such as the error for a value that is too long for its index.
 */
const CONSTRAINT_VIOLATION_CODES = /^23[0-9A-Z]{3}$/;

/**
 * Creates a `mapThrown` function. When a constraint or a unique index is violated, the function returns the error
 * that `errors` lists under its name. For any other exception, it returns `undefined`.
 *
 * @example
 * constraintErrors({ users_email_key: UserErrors.EmailExists.at("email") })
 */
export function constraintErrors<Errors extends Readonly<Record<string, DomainError>>>(
  errors: Errors,
): (thrown: unknown) => Errors[keyof Errors] | undefined;
export function constraintErrors(errors: object): (thrown: unknown) => DomainError | undefined {
  if (getTypeTag(errors) !== "Object" || isDomainError(errors))
    throwInvalidArgument("an object that maps constraint names to errors", errors);
  const errorsByConstraint = new Map<string | undefined, DomainError>(
    Object.entries(errors).map(([name, error]) => [name, assertError(error)]),
  );
  return (thrown) => errorsByConstraint.get(findSqlError(thrown, CONSTRAINT_VIOLATION_CODES)?.constraint);
}
