import type { DomainError } from "@resultant/errors";
import { exceptionToFailure } from "../result/convert";
import type { Failure } from "../result/outcomes";

/**
 * Returns the failure that `mapThrown` makes of an exception, or `undefined` if there is no `mapThrown` or it
 * returns `undefined`.
 */
export function applyMapThrown(
  thrown: unknown,
  mapThrown: ((thrown: unknown) => DomainError | undefined) | undefined,
): Failure | undefined {
  const error = mapThrown?.(thrown);
  return error === undefined ? undefined : exceptionToFailure(thrown, () => error);
}
