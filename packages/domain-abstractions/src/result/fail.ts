import { DomainError, type ErrorCategory, type StatusLike } from "@resultant/errors";
import { CATEGORY_STATUS, SINGLE, toStatus } from "@resultant/errors/internal";
import { FastFailure } from "./bare-results";
import type { Failure } from "./outcomes";
import { toFailure } from "./validation-result";

/**
 * Creates a failure. If `status` (400 or above) is given, the failure holds a copy of the error with that status.
 */
export const failure = <E extends DomainError>(error: E, status?: StatusLike): Failure<E> =>
  status === undefined && error?.[SINGLE] ? new FastFailure(error) : (toFailure(error, status) as Failure<E>);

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
