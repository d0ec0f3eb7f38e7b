import {
  defineErrors,
  type DomainError,
  type ErrorFactory,
  type ErrorOf,
  type PathSegment,
} from "@resultant/errors";
import { copyError } from "@resultant/errors/internal";

/** The `data` of `Remote.Error`: the error that another service responded with. */
export interface RemoteErrorData {
  /** The status of the other service's error. */
  readonly status: number;
  /** The other service's code for the error, if it sent one. */
  readonly code?: string;
  /** The most specific message in the response. */
  readonly description: string;
  /** The details of its error. */
  readonly data?: unknown;
  /** The validation errors for single fields. */
  readonly errors?: readonly RemoteFieldError[];
  /** How many validation errors were left out of `errors`. */
  readonly omitted?: number;
  /** The problem details of an HTTP response, extensions included. */
  readonly problem?: Readonly<Record<string, unknown>>;
}

/** A validation error that another service reported for one field. */
export interface RemoteFieldError {
  readonly path: readonly PathSegment[];
  readonly description: string;
  readonly code?: string;
}

/** The `data` of `Remote.Malformed` and `Remote.Unreachable`: why there is no usable response. */
export interface RemoteFaultData {
  readonly reason: string;
  /** The status of the HTTP response, if there was one. */
  readonly status?: number;
}

/**
 * The errors of a call to another service. They have status 502 and are never exposed, so that the other service's
 * status and text do not reach your clients.
 */
export const RemoteErrors: {
  /** The service failed with an error that you did not list. */
  readonly Error: ErrorFactory<"Remote.Error", RemoteErrorData, false>;
  /** The response cannot be read, or does not match the schema. */
  readonly Malformed: ErrorFactory<"Remote.Malformed", RemoteFaultData, false>;
  /** The service did not respond. */
  readonly Unreachable: ErrorFactory<"Remote.Unreachable", RemoteFaultData, false>;
} = /* @__PURE__ */ defineErrors("Remote", {
  Error: {
    category: "internal",
    status: 502,
    description: (data: RemoteErrorData) => data.description,
    example: { status: 409, description: "The order is closed" },
  },
  Malformed: {
    category: "internal",
    status: 502,
    description: (data: RemoteFaultData) => `The response cannot be read. ${data.reason}`,
    example: { reason: "It is not JSON." },
  },
  Unreachable: {
    category: "unavailable",
    status: 502,
    description: (data: RemoteFaultData) => `There was no response. ${data.reason}`,
    example: { reason: "The connection was refused." },
  },
});

// Derived from the catalog, so that hovers and users' declarations show the error's type and not a private name.
export type RemoteError = ErrorOf<typeof RemoteErrors.Error>;
export type RemoteMalformed = ErrorOf<typeof RemoteErrors.Malformed>;

/**
 * Wraps a received error that is not listed in `Remote.Error`. It keeps the original's `path`, `transient` and
 * `retryAfter`.
 */
export function toRemoteError(original: DomainError): RemoteError {
  const { code, description, data, path, transient, retryAfter } = original;
  const remote = { status: original.status.code, code, description, ...(data !== undefined && { data }) };
  return copyError(RemoteErrors.Error(remote), { path, transient, retryAfter, cause: original });
}
