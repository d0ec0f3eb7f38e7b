import { DomainError, type ErrorCategory, ResultStatus, type StatusLike } from "@resultant/errors";
import { SINGLE } from "@resultant/errors/internal";
import { BareFailure } from "./bare-results";
import type { Failure } from "./failure";
import { toFailure } from "./validation-result";

type Single = { readonly [SINGLE]?: boolean } | undefined;

/** A failure. A `status` from 400 overrides the error's own, on a copy. */
export function failure<E extends DomainError>(error: E, status?: StatusLike): Failure<E>;
export function failure(error: DomainError, status?: StatusLike): Failure {
  return status === undefined && (error as Single)?.[SINGLE]
    ? new BareFailure(error)
    : toFailure(error, status);
}

/** Fails with one fixed status, as `Result.notFound` does. */
export interface StatusFailure<Code extends string> {
  /** Fails with this error, at this status. */
  <E extends DomainError>(error: E): Failure<E>;
  /** Fails with a general error of this status. */
  (description?: string): Failure<DomainError<Code, undefined>>;
}

function failsWith<Code extends string>(
  code: Code,
  category: ErrorCategory,
  status: ResultStatus,
): StatusFailure<Code> {
  return ((given: DomainError | string = status.description) =>
    toFailure(
      typeof given === "string" ? new DomainError<string>(code, given, { category }) : given,
      status,
    )) as StatusFailure<Code>;
}

export const badRequest: StatusFailure<"Error.BadRequest"> = failsWith(
  "Error.BadRequest",
  "general",
  ResultStatus.BadRequest,
);
export const unauthorized: StatusFailure<"Error.Unauthorized"> = failsWith(
  "Error.Unauthorized",
  "unauthorized",
  ResultStatus.Unauthorized,
);
export const forbidden: StatusFailure<"Error.Forbidden"> = failsWith(
  "Error.Forbidden",
  "forbidden",
  ResultStatus.Forbidden,
);
export const notFound: StatusFailure<"Error.NotFound"> = failsWith(
  "Error.NotFound",
  "notFound",
  ResultStatus.NotFound,
);
export const conflict: StatusFailure<"Error.Conflict"> = failsWith(
  "Error.Conflict",
  "conflict",
  ResultStatus.Conflict,
);
