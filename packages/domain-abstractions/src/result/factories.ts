// The static functions of `Result` that create a success or a failure.

import { DomainError, type ErrorCategory, type StatusLike } from "@resultant/errors";
import {
  CATEGORY_STATUS,
  findOrigin,
  mayBeBranded,
  IS_SINGLE_ERROR,
  toStatus,
} from "@resultant/errors/internal";
import type { ErrorArgument } from "./callback-types";
import { FastFailure, FastSuccess } from "./fast-constructors";
import { assertLocation } from "./details";
import { type Failure, Success } from "./success-and-failure";
import { toFailure } from "./validation-result";

/**
 * The arguments of `Result.success`: a value and `Rest`, or none if `T` allows that. Overloads would be simpler, but the
 * compiler cannot infer through an overloaded function, so `promise.then(Result.success)` would lose its type.
 */
export type SuccessArguments<T, Rest extends unknown[], Count> = (
  [value: T, ...Rest] | (void extends T ? [] : never)
) &
  DetectLength<Count>;

/**
 * A detector, as in `callback-types.ts`, for the number of arguments. If `{ length: Count }` stayed in the
 * intersection, the compiler would compare every method of an array on each call.
 */
type DetectLength<Count> = Count extends unknown ? unknown : { readonly length: Count };

/** Without arguments the value is `void`, whatever `T` the compiler has inferred from the surrounding code. */
export type SuccessValue<T, Count> = Count extends 0 ? void : T;

/** Creates a success. Its status is 200 unless you set one. */
export function success<T = void, Count = number>(
  ...args: SuccessArguments<T, [status?: StatusLike | undefined], Count>
): Success<SuccessValue<T, Count>>;
export function success(value?: unknown, status?: StatusLike): Success<unknown> {
  return status !== undefined || (typeof value === "object" && mayBeBranded(value))
    ? new Success(value, status)
    : new FastSuccess(value);
}

/** Creates a success with status 201, and optionally the URL of the new resource. */
export function created<T = void, Count = number>(
  ...args: SuccessArguments<T, [location?: string | undefined], Count>
): Success<SuccessValue<T, Count>>;
export function created(value?: unknown, location?: string): Success<unknown> {
  return new Success(value, 201, location);
}

/** Creates a success with status 202, and optionally a URL where the client can follow the work. */
export function accepted<T = void, Count = number>(
  ...args: SuccessArguments<T, [location?: string | undefined], Count>
): Success<SuccessValue<T, Count>>;
export function accepted(value?: unknown, location?: string): Success<unknown> {
  return new Success(value, 202, location);
}

/** Creates a success with no value and status 204. */
export function noContent(): Success {
  return new Success(undefined, 204);
}

/** Creates a temporary redirect, with status 302. */
export function redirect(location: string): Success {
  return new Success(undefined, 302, assertLocation(location));
}

/** Creates a permanent redirect, with status 301. */
export function redirectPermanent(location: string): Success {
  return new Success(undefined, 301, assertLocation(location));
}

/**
 * Creates a failure. If `status` (400 or above) is given, the failure holds a copy of the error with that status.
 */
export function failure<
  E extends DomainError,
  FoundError = never,
  FoundAnything = never,
  FoundNone extends string = never,
  FoundCode = never,
>(error: ErrorArgument<E, FoundError, FoundAnything, FoundNone, FoundCode>, status?: StatusLike): Failure<E>;
export function failure(error: DomainError, status?: StatusLike): Failure {
  return status === undefined && error?.[IS_SINGLE_ERROR] && !findOrigin
    ? new FastFailure(error)
    : toFailure(error, status);
}

/** A function that creates failures with one fixed status, such as `Result.notFound`. */
type StatusFailureFactory<Code extends string> = {
  /** Fails with this error, at this status. */
  <E extends DomainError>(error: E): Failure<E>;
  /** Fails with a general error of this status. */
  (description?: string): Failure<DomainError<Code, undefined>>;
};

function createStatusFactory<Code extends string>(
  code: Code,
  category: ErrorCategory,
): StatusFailureFactory<Code> {
  const status = toStatus(CATEGORY_STATUS[category]);
  return ((given: DomainError | string = status.description) =>
    toFailure(
      typeof given === "string" ? new DomainError<string>(code, given, { category }) : given,
      status,
    )) as StatusFailureFactory<Code>;
}

export const badRequest: StatusFailureFactory<"Error.BadRequest"> = createStatusFactory(
  "Error.BadRequest",
  "general",
);
export const unauthorized: StatusFailureFactory<"Error.Unauthorized"> = createStatusFactory(
  "Error.Unauthorized",
  "unauthorized",
);
export const forbidden: StatusFailureFactory<"Error.Forbidden"> = createStatusFactory(
  "Error.Forbidden",
  "forbidden",
);
export const notFound: StatusFailureFactory<"Error.NotFound"> = createStatusFactory(
  "Error.NotFound",
  "notFound",
);
export const conflict: StatusFailureFactory<"Error.Conflict"> = createStatusFactory(
  "Error.Conflict",
  "conflict",
);
