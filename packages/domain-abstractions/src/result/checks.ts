// The run-time checks of what users pass to a Result's methods, and of what their callbacks return.

import type { DomainError } from "@resultant/errors";
import {
  throwInvalidArgument,
  isDomainError,
  isErrorCode,
  kindOf,
  getTypeTag,
} from "@resultant/errors/internal";
import type { LazyError, UnknownResult } from "./result-types";
import type { Failure } from "./success-and-failure";

/** Marks both successes and failures, so that one property read identifies a Result. */
export const IS_RESULT: unique symbol = Symbol.for("resultant.result");

interface ResultMarks {
  readonly [IS_RESULT]?: true;
  readonly "~ours"?: true;
  readonly then?: unknown;
}

/** Returns true for a success or a failure from any installed copy of the library. */
export const isResult = (value: unknown): value is UnknownResult =>
  (value as ResultMarks | undefined)?.[IS_RESULT] === true;

/**
 * Returns a truthy value for an object that may be a promise, a Result or an error. It repeats `mayBeBranded` to
 * save a call in `map`.
 */
export function mayBeBrandedOrThenable(value: ResultMarks | null): unknown {
  return value && (value["~ours"] || value.then);
}

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";

/** Prevents an unhandled rejection from a promise that nobody will await. Other values are ignored. */
export function ignoreRejection(promise: unknown): void {
  // Other thenables are left alone, because calling `then` would start a lazy query. The tag also matches promises
  // from another realm. The kind matches an `AsyncResult` from an older copy, which is not a native promise.
  if (getTypeTag(promise) === "Promise" || kindOf(promise) === "async") {
    (promise as PromiseLike<unknown>).then(undefined, () => undefined);
  }
}

/** Throws if the callback of the synchronous `method` returned a promise. The message recommends `instead`. */
export function assertNotPromise(returned: unknown, method: string, instead?: string): void {
  if (!isThenable(returned)) return;
  ignoreRejection(returned);
  instead ??= /^(map|bind|tap|ensure)$/.test(method) ? `${method}Async` : `toAsync().${method}`;
  throw new TypeError(`${method} cannot wait for a promise. Use ${instead}.`);
}

/**
 * Returns what the callback of `method` returned, but throws if that is a promise or a Result, whose failure would
 * be lost. `instead` is the method to use for a Result.
 */
export function assertPlainValue<T>(returned: T, method: string, instead = "check"): T {
  if (typeof returned !== "object") return returned;
  assertNotPromise(returned, method);
  if (!isResult(returned)) return returned;
  throw new TypeError(`${method} would ignore the failure of the Result it was given. Use ${instead}.`);
}

/**
 * Converts what a predicate returned to a boolean. Throws for a promise, a Result or an error, because those are
 * always truthy.
 */
export function assertCondition(answer: unknown, method: string): boolean {
  if (isDomainError(answer)) throwInvalidArgument(`a condition in ${method}`, answer);
  return !!assertPlainValue(answer, method);
}

/** Returns what the callback of `method` returned if it is a Result, and throws otherwise. */
export function assertResult(returned: unknown, method: string, instead?: string): UnknownResult {
  if (isResult(returned)) return returned;
  assertNotPromise(returned, method, instead);
  const hint = method === "bind" ? "use map for a plain value" : "see Result.success, Result.failure";
  return throwInvalidArgument(`a Result in ${method} (${hint})`, returned);
}

/** Throws if the value for a success is a `DomainError`. */
export function assertNotError(value: unknown): void {
  if (typeof value === "object" && isDomainError(value)) {
    throw new TypeError(`A success cannot hold the error ${value.code}. Use Result.failure.`);
  }
}

/** Returns `error` if a failure can hold it, and throws otherwise. */
export function assertError(error: unknown): DomainError {
  if (isDomainError(error)) {
    if (error.code === "Error.None")
      throw new TypeError(
        "DomainError.None is not an error, so a failure cannot hold it. Use Result.success.",
      );
    return error;
  }
  ignoreRejection(error);
  return throwInvalidArgument(
    kindOf(error) === "factory"
      ? "a DomainError (call the catalog's factory with its data)"
      : "a DomainError (see defineErrors and DomainError.fromException)",
    error,
  );
}

/** Validates an `error` argument even when it is not used, so that a mistake shows on the first call. */
export function assertLazyError(error: unknown): void {
  if (typeof error !== "function") assertError(error);
}

export const resolveLazyError = (error: LazyError<DomainError>): DomainError =>
  typeof error === "function" ? error() : error;

/**
 * Returns true for a failure that has one of the given codes. Throws for a malformed code, even if the result is a
 * success.
 */
export function isFailureWithCode(
  result: UnknownResult,
  given: string | readonly string[],
): result is Failure {
  const codes = [given].flat();
  for (const code of codes) if (!isErrorCode(code)) throwInvalidArgument('a code like "User.NotFound"', code);
  return result.isFailure && codes.includes(result.error.code);
}

/** Returns the value if it is a `DomainError`, the error of a failure or a `ResultError`, and otherwise `undefined`. */
export function findDomainError(given: unknown): DomainError | undefined {
  try {
    if (isDomainError(given)) return given;
    const kind = kindOf(given);
    return kind === "failure" || kind === "exception" ? (given as { error: DomainError }).error : undefined;
  } catch {
    // Anything can be thrown, even a revoked proxy.
    return undefined;
  }
}

/** Returns true for a native error, also from another realm. */
export const isException = (value: unknown): value is Error =>
  value instanceof Error || getTypeTag(value) === "Error" || getTypeTag(value) === "DOMException";
