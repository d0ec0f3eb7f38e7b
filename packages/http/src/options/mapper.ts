import { isResult } from "@resultant/domain-abstractions/internal";
import type { DomainError, ErrorEntry, StatusLike } from "@resultant/errors";
import {
  throwInvalidArgument,
  isErrorCode,
  type MatchingError,
  getTypeTag,
} from "@resultant/errors/internal";
import type { FailureContext } from "./options";
import type { HeaderValues } from "../message/headers";

/** What a mapper changes in the response to a failure. Anything that it leaves out keeps its default. */
export interface Mapping {
  /** The response's status, which also replaces a `status` in the body. Below 400, no problem is sent. */
  readonly status?: StatusLike | undefined;
  readonly headers?: HeaderValues | undefined;
  /** A body to send as JSON instead of the problem. */
  readonly body?: unknown;
}

/** Changes the response to a failure, or returns nothing to leave the failure to the next mapper. */
export type Mapper<Native = unknown> = (
  error: DomainError,
  context: FailureContext<Native>,
) => Mapping | undefined | void;

/**
 * Creates a mapper for one error code. It does not match the errors inside a list of validation errors.
 *
 * @example
 * mapperFor(ApiErrors.TooManyRequests, (error) => ({ headers: { "Retry-After": error.data.seconds } }))
 */
export function mapperFor<const Target extends ErrorEntry | string, Native = unknown>(
  target: Target,
  mapping:
    | Mapping
    | ((error: MatchingError<DomainError, Target>, context: FailureContext<Native>) => Mapping | undefined),
): Mapper<Native>;
export function mapperFor(
  target: ErrorEntry | string,
  mapping: Mapping | ((error: never, context: FailureContext) => Mapping | undefined),
): Mapper {
  const code = typeof target === "string" ? target : target?.code;
  if (!isErrorCode(code)) throwInvalidArgument("a catalog entry or an error code", target);
  if (typeof mapping !== "function") checkMapping(mapping);
  const mapper: Mapper = (error, context) => {
    if (error.code !== code) return undefined;
    return typeof mapping === "function" ? mapping(error as never, context) : mapping;
  };
  return mapper;
}

/** Returns `mapping`, or throws a `TypeError` if it is not an object that a mapper may return. */
export function checkMapping(mapping: Mapping): Mapping {
  // A Result also has a `status`, so it would pass as a mapping, and the failure would be sent as an empty 200.
  if (isResult(mapping) && mapping.isSuccess && mapping.value !== undefined)
    throw new TypeError(
      "A mapper cannot return a success with a value. Use recover in the handler, or return { status, body }.",
    );
  return getTypeTag(mapping) === "Object"
    ? mapping
    : throwInvalidArgument("a mapper to return { status, headers, body } or nothing, synchronously", mapping);
}
