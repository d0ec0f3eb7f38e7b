import { Failure, Result, ResultError } from "@resultant/domain-abstractions";
import { isResult } from "@resultant/domain-abstractions/internal";
import { kindOf } from "@resultant/errors/internal";
import { extractDomainError } from "@resultant/http/internal";

const failuresByException = new WeakMap<object, Failure>();

/** Wraps a failure in a `ResultError`, from which `getThrownFailure` can get it back. */
export function toResultError(failure: Failure): ResultError {
  const exception = new ResultError(failure.error);
  failuresByException.set(exception, failure);
  return exception;
}

/** Throws a returned failure as a `ResultError`, because only an exception makes Nest stop handling a request. */
export function throwFailure(failure: Failure): never {
  throw toResultError(failure);
}

/**
 * Returns the original failure if `thrown` came from `throwFailure`. The failure has metadata that the
 * exception lacks.
 */
export const getThrownFailure = (thrown: unknown): Failure | undefined =>
  failuresByException.get(thrown as object);

/** Returns true for a Result, and for an error in place of a failure. It is quick for any other value. */
export const isOutcome = (value: unknown): boolean =>
  kindOf(value) !== undefined && (isResult(value) || extractDomainError(value) !== undefined);

/** Calls `throwFailure` if `returned` is a failure, or is a `DomainError` or `ResultError` in place of one. */
export function throwIfFailed(returned: unknown): void {
  if (!isOutcome(returned)) return;
  if (returned instanceof Failure) throwFailure(returned);
  const error = extractDomainError(returned);
  if (error) throwFailure(Result.failure(error));
}
