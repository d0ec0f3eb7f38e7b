import { HttpException } from "@nestjs/common";
import { ResultError } from "@resultant/domain-abstractions";
import { getPublicDescription } from "@resultant/errors/internal";
import { extractDomainError } from "@resultant/http/internal";
import { getThrownFailure } from "./throw-failure";

function getStatus(this: ResultError): number {
  return (getThrownFailure(this) ?? this).status.code;
}

function getResponse(this: ResultError): object {
  const { error, extensions } = this;
  const body = { statusCode: getStatus.call(this), message: getPublicDescription(error), code: error.code };
  return extensions.errors ? { ...body, errors: extensions.errors } : body;
}

/** An `HttpException` with the members of a `ResultError`, including the brand that `instanceof` reads. */
const HTTP_RESULT_ERROR_PROTOTYPE = /* @__PURE__ */ Object.create(HttpException.prototype, {
  ...Object.getOwnPropertyDescriptors(ResultError.prototype),
  getStatus: { value: getStatus },
  getResponse: { value: getResponse },
}) as object;

/**
 * Makes a `ResultError` an `HttpException` as well, because the usual interceptor or filter treats anything else as a
 * 500. It returns the same object. Any other exception is left alone, and so is an app's own subclass.
 */
export function markAsHttpException(thrown: unknown): unknown {
  if (extractDomainError(thrown) && thrown instanceof ResultError) {
    const isSubclass = Object.getPrototypeOf(Object.getPrototypeOf(thrown)) !== Error.prototype;
    if (!isSubclass) Reflect.setPrototypeOf(thrown, HTTP_RESULT_ERROR_PROTOTYPE);
  }
  return thrown;
}

/** Returns true if `markAsHttpException` has changed this exception. */
export const isMarkedAsHttpException = (thrown: unknown): boolean =>
  extractDomainError(thrown) !== undefined && Object.getPrototypeOf(thrown) === HTTP_RESULT_ERROR_PROTOTYPE;
