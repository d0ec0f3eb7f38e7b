import { Failure } from "@resultant/domain-abstractions";
import {
  type Awaitable,
  createUnreachableError,
  describeFetchError,
  getCause,
  type UnknownResult,
} from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { assertUnreadResponse } from "./read/read-response";

/** The global `fetch`, or a function that replaces it. */
export type FetchFunction = (
  input: string | URL | Request,
  init?: RequestInit,
) => Response | PromiseLike<Response>;

/** Returns the caller's `fetch` option, or else the current global `fetch`. */
export const resolveFetch = (fetchOption: FetchFunction = fetch): FetchFunction =>
  typeof fetchOption === "function" ? fetchOption : throwInvalidArgument("a function as fetch", fetchOption);

/**
 * Throws a `TypeError` if the request is invalid, and otherwise returns its absolute URL.
 *
 * `fetch` rejects with a `TypeError` both for an invalid request and for a network error. The `Request`
 * constructor sends nothing, so it throws only for the first.
 */
export function validateRequest(url: string | URL, init: RequestInit, hasCustomFetch: boolean): string {
  // A custom `fetch` may have its own base URL, so a relative URL is allowed there.
  const requestUrl = hasCustomFetch ? new URL(url, "http://localhost") : url;
  return new Request(requestUrl, { ...init, signal: null }).url;
}

/**
 * Sends a request and reads the response. A network error becomes `Remote.Unreachable`, and an invalid request
 * rejects. `originalUrl` is what the caller passed, and `absoluteUrl` is what `validateRequest` returned for it.
 */
export async function sendAndRead(
  originalUrl: string | URL,
  absoluteUrl: string,
  send: () => ReturnType<FetchFunction>,
  read: (response: Response) => Awaitable<UnknownResult>,
): Promise<UnknownResult> {
  let response: Response;
  try {
    response = await send();
  } catch (thrown) {
    throwIfInvalidRequest(thrown, originalUrl, absoluteUrl);
    return new Failure(createUnreachableError(describeFetchError(thrown)).withCause(thrown));
  }
  assertUnreadResponse(response);
  return read(response);
}

/** Throws a `TypeError` for those mistakes in a request that can be detected only after `fetch` has rejected. */
function throwIfInvalidRequest(thrown: unknown, originalUrl: string | URL, absoluteUrl: string): void {
  const { code, input } = getCause(thrown);
  // Some platforms support other schemes, so a URL like `localhost:3000/users` cannot be rejected in advance.
  const hasOtherScheme = !/^https?:/.test(absoluteUrl);
  // If the invalid URL is not the caller's, it came from a redirect, which is the server's mistake.
  const isInvalidUrl = code === "ERR_INVALID_URL" && input === originalUrl;
  if (hasOtherScheme || isInvalidUrl)
    throwInvalidArgument("a URL that starts with http:// or https://", originalUrl);
  if (code === "UND_ERR_INVALID_ARG" || code === "UND_ERR_NOT_SUPPORTED")
    throw new TypeError(`fetch cannot send this request: ${describeFetchError(thrown)}.`, { cause: thrown });
}
