import { type Failure, ResultError } from "@resultant/domain-abstractions";
import { applyMapThrown } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import type { Settings } from "../options/settings";

/**
 * Applies the `mapThrown` option to a failure that would be sent as a bare 500. Returns the failure to send in its
 * place, or `undefined` to keep it. Throws if the option throws, or returns something that is not an error.
 */
export function mapUnexpectedException(failure: Failure, { mapThrown }: Settings): Failure | undefined {
  const exception = mapThrown && findUnexpectedException(failure.error);
  const mapped = exception === undefined ? undefined : applyMapThrown(exception, mapThrown);
  // `mapError` keeps the failure's metadata.
  return mapped && (failure.mapError(() => mapped.error) as Failure);
}

/** The second code is that of an exception whose own status is 500. */
const BARE_500_CODES = ["Error.Exception", "Error.InternalServerError"];

/** Returns the exception behind a bare 500. It may have been wrapped, thrown and wrapped again. */
function findUnexpectedException({ code, status, cause }: DomainError): unknown {
  if (status.code !== 500 || !BARE_500_CODES.includes(code)) return undefined;
  return (cause instanceof ResultError ? findUnexpectedException(cause.error) : undefined) ?? cause;
}
