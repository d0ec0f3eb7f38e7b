import { Failure, Result, ResultError } from "@resultant/domain-abstractions";
import { extractDomainError } from "@resultant/http/internal";

const failuresByException = new WeakMap<object, Failure>();

/** Throws a returned failure as a `ResultError`, because only an exception makes Nest stop handling a request. */
export function throwFailure(failure: Failure): never {
  const exception = new ResultError(failure.error);
  failuresByException.set(exception, failure);
  throw exception;
}

/**
 * Returns the original failure if `thrown` came from `throwFailure`. The failure has metadata that the
 * exception lacks.
 */
export const getThrownFailure = (thrown: unknown): Failure | undefined =>
  failuresByException.get(thrown as object);

/** Calls `throwFailure` if `returned` is a failure, or is a `DomainError` or `ResultError` in place of one. */
export function throwIfFailed(returned: unknown): void {
  if (returned instanceof Failure) throwFailure(returned);
  const error = extractDomainError(returned);
  if (error) throwFailure(Result.failure(error));
}
