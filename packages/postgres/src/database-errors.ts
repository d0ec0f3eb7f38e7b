import { isCommitUnknown } from "@resultant/domain-abstractions/internal";
import { defineErrors, type DomainError, type ErrorOf } from "@resultant/errors";
import { isInvalidValue, isTemporary } from "./error-kinds";
import { listSqlErrors } from "./sql-error";

/** The catalog with the errors that `databaseErrors` returns. */
export const DatabaseErrors: {
  /** The work certainly did not commit, and trying again may help. It is a transient 503. */
  readonly Unavailable: DomainError<"Database.Unavailable", undefined>;
  /** `COMMIT` was sent and no answer came. It is a 500 and never transient, because the writes may be stored. */
  readonly CommitUnknown: DomainError<"Database.CommitUnknown", undefined>;
  /** The database cannot store the input, such as a NUL character or a number that is out of range. It is a 400. */
  readonly InvalidValue: DomainError<"Database.InvalidValue", undefined>;
} = /* @__PURE__ */ defineErrors("Database", {
  Unavailable: { category: "unavailable", description: "The database is not available at the moment" },
  CommitUnknown: {
    category: "internal",
    description: "The database did not confirm the commit, so the changes may or may not be stored",
  },
  InvalidValue: {
    category: "validation",
    description: "A value is too long, is out of range, or has a character that cannot be stored",
  },
});

/**
 * A `mapThrown` function that converts a driver's exception to one of `DatabaseErrors`. For any other exception, it
 * returns `undefined`. A network error counts only if a runner such as `fromPg` saw it come from the database.
 *
 * @example
 * inTransaction(run, work, { mapThrown: (thrown) => constraints(thrown) ?? databaseErrors(thrown) })
 */
export function databaseErrors(thrown: unknown): ErrorOf<typeof DatabaseErrors> | undefined {
  // This comes first, because the cause of an unknown commit is a failed connection.
  if (isCommitUnknown(thrown)) return DatabaseErrors.CommitUnknown;
  const errors = listSqlErrors(thrown);
  if (errors.some(isTemporary)) return DatabaseErrors.Unavailable;
  return errors.some(isInvalidValue) ? DatabaseErrors.InvalidValue : undefined;
}
