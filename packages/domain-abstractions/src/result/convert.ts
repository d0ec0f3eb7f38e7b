import { DomainError } from "@resultant/errors";
import { type CheckCode, copyError, describeThrown, throwInvalidArgument } from "@resultant/errors/internal";
import { Failure, toResult, toSuccess } from "./success-and-failure";
import { assertCondition, assertError, assertNotPromise } from "./checks";
import { isCommitUnknown } from "./commit-unknown";
import type { Result } from "./result";
import type {
  CallbackError,
  CallbackValue,
  DetectResult,
  ExpectedValueHint,
  InferExpectedValue,
  RejectPromise,
} from "./callback-types";
import type { LazyError, UnknownResult } from "./result-types";
import { toFailure } from "./validation-result";

/** The error that an exception becomes when there is no `mapThrown`. */
export type ExceptionError = ReturnType<typeof DomainError.fromException>;

/** Returns a success with no value if `condition` is true, and otherwise a failure with `error`. */
export function create<E extends DomainError>(condition: boolean, error: LazyError<E>): Result<void, E>;
export function create(condition: unknown, error: LazyError<DomainError>): UnknownResult {
  assertNotPromise(condition, "Result.create", "await");
  if (typeof condition === "function") throwInvalidArgument("a condition (call the function)", condition);
  return toSuccess(undefined).failUnless(assertCondition(condition, "Result.create"), error);
}

/** Fails for `null` and `undefined` only, by default with `Error.NullValue`. */
export function fromNullable<T>(value: T): Result<NonNullable<T>, typeof DomainError.NullValue>;
/** Fails for `null` and `undefined` only, by default with `Error.NullValue`. */
export function fromNullable<T, E extends DomainError>(
  value: T,
  error: LazyError<E>,
): Result<NonNullable<T>, E>;
export function fromNullable(
  value: unknown,
  error: LazyError<DomainError> = DomainError.NullValue,
): UnknownResult {
  assertNotPromise(value, "Result.fromNullable", "await");
  return toSuccess(value).failUnless(value != null, error);
}

/** Fails for `null` and `undefined` with `<entity>.NotFound`, status 404. */
export function orNotFound<T, const Entity extends string>(
  value: T,
  entity: CheckCode<`${Entity}.NotFound`, Entity>,
  description?: string,
): Result<NonNullable<T>, DomainError<`${Entity}.NotFound`, undefined>>;
export function orNotFound(value: unknown, entity: string, description?: string): UnknownResult {
  if (typeof entity !== "string") throwInvalidArgument('an entity like "User"', entity);
  assertNotPromise(value, "Result.orNotFound", "await");
  return value != null
    ? toSuccess(value)
    : new Failure(DomainError.notFound<string>(`${entity}.NotFound`, description ?? `${entity} not found`));
}

/**
 * Runs code that may throw, and converts the exception to a hidden `Error.Exception`. `fn` may return a Result or a
 * plain value.
 */
export function trySync<Returned, FoundPromise = never, FoundResult = never, ExpectedValue = never>(
  fn: RejectPromise<FoundPromise, "Use AsyncResult.try for an async function"> &
    (() => Returned | ExpectedValueHint<ExpectedValue>) &
    DetectResult<FoundResult>,
): Result<
  CallbackValue<Returned, FoundResult> | InferExpectedValue<ExpectedValue>,
  CallbackError<Returned, FoundResult> | ExceptionError
>;
/**
 * Runs code that may throw, and fails with the error that `mapThrown` returns for the exception, which becomes its
 * cause. If `mapThrown` returns `undefined`, the exception is rethrown.
 */
export function trySync<
  Returned,
  E extends DomainError | undefined,
  FoundPromise = never,
  FoundResult = never,
  ExpectedValue = never,
>(
  fn: RejectPromise<FoundPromise, "Use AsyncResult.try for an async function"> &
    (() => Returned | ExpectedValueHint<ExpectedValue>) &
    DetectResult<FoundResult>,
  mapThrown: (thrown: unknown) => E,
): Result<
  CallbackValue<Returned, FoundResult> | InferExpectedValue<ExpectedValue>,
  CallbackError<Returned, FoundResult> | NonNullable<E>
>;
export function trySync(
  fn: () => unknown,
  mapThrown?: (thrown: unknown) => DomainError | undefined,
): UnknownResult {
  assertTryArguments(fn, mapThrown);
  let returned: unknown;
  try {
    returned = fn();
  } catch (thrown) {
    return exceptionToFailure(thrown, mapThrown);
  }
  assertNotPromise(returned, "Result.try", "AsyncResult.try");
  return toResult(returned);
}

/**
 * Validates the arguments of `try`. It must run before the `try` block, where a wrong argument would become a
 * failure.
 */
export function assertTryArguments(fn: unknown, mapThrown: unknown): void {
  if (typeof fn !== "function") throwInvalidArgument("a function to try", fn);
  if (mapThrown !== undefined && typeof mapThrown !== "function") {
    throwInvalidArgument("a function as mapThrown", mapThrown);
  }
}

/**
 * Converts an exception to a failure, or rethrows it if `mapThrown` returns `undefined`. The exception becomes the
 * error's cause, unless the error has one already. If the exception says that a commit may have succeeded, the error
 * is never transient.
 */
export function exceptionToFailure(
  thrown: unknown,
  mapThrown?: (thrown: unknown) => DomainError | undefined,
): Failure {
  const error = mapThrown ? mapThrown(thrown) : DomainError.fromException(thrown);
  if (error === undefined) throw thrown;
  const errorWithCause =
    assertMappedError(error, thrown).cause === undefined ? error.withCause(thrown) : error;
  // A transient error invites a retry, which could write the same data twice.
  const isRetryUnsafe = error.transient && isCommitUnknown(thrown);
  return toFailure(
    isRetryUnsafe ? copyError(errorWithCause, { transient: false, retryAfter: undefined }) : errorWithCause,
  );
}

/** Like `assertError`, but its `TypeError` has the original exception as its cause, so that is not lost. */
function assertMappedError(error: unknown, thrown: unknown): DomainError {
  try {
    return assertError(error);
  } catch (mistake) {
    throw new TypeError(`mapThrown must return a DomainError or undefined. ${describeThrown(mistake)}`, {
      // eslint-disable-next-line preserve-caught-error -- the exception that was being mapped is the useful cause
      cause: thrown,
    });
  }
}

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
