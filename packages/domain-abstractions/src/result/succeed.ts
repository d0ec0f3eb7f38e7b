import type { StatusLike } from "@resultant/errors";
import { mayBeOurs } from "@resultant/errors/internal";
import { FastSuccess } from "./bare-results";
import { assertLocation } from "./details";
import { Success } from "./outcomes";

/** Creates a success. Its status is 200 unless you set one. */
export function success(): Success;
/** Creates a success. Its status is 200 unless you set one. */
export function success<T>(value: T, status?: StatusLike): Success<T>;
export function success(value?: unknown, status?: StatusLike): Success<unknown> {
  return status !== undefined || (typeof value === "object" && mayBeOurs(value))
    ? new Success(value, status)
    : new FastSuccess(value);
}

/** Creates a success with status 201, and optionally the URL of the new resource. */
export function created(): Success;
/** Creates a success with status 201, and optionally the URL of the new resource. */
export function created<T>(value: T, location?: string): Success<T>;
export function created(value?: unknown, location?: string): Success<unknown> {
  return new Success(value, 201, location);
}

/** Creates a success with status 202, and optionally a URL where the client can follow the work. */
export function accepted(): Success;
/** Creates a success with status 202, and optionally a URL where the client can follow the work. */
export function accepted<T>(value: T, location?: string): Success<T>;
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
