import type { AsyncResult } from "@resultant/domain-abstractions";
import {
  AsyncResultBase,
  onAbort,
  type Schema,
  getSignal,
  runUntilAborted,
} from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { FOREIGN_BODY_PARSER } from "./foreign/foreign-shapes";
import {
  type ReadError,
  type ReadFormat,
  type ReadOptions,
  resolveReadOptions,
  type UncheckedBody,
} from "./read/read-options";
import { readResponse } from "./read/read-response";
import { type FetchFunction, resolveFetch, sendAndRead, validateRequest } from "./send-request";

/** The options of `fetchResult`. */
export interface FetchOptions<Format = never> extends ReadOptions<Format> {
  /** The function that sends the request, instead of the global `fetch`. */
  readonly fetch?: FetchFunction | undefined;
}

/**
 * Calls `fetch`, reads the response as `fromResponse` does, and validates the value with `schema`. A network error
 * becomes `Remote.Unreachable`. Rejects if your signal is aborted. An invalid request, such as one with an invalid
 * URL, is a `TypeError` rather than a failure.
 */
export function fetchResult<T, const Sources extends ReadOptions["errors"] = undefined>(
  input: string | URL | Request,
  init: RequestInit | undefined,
  options: FetchOptions<ReadFormat> & { readonly schema: Schema<unknown, T>; readonly errors?: Sources },
): AsyncResult<T, ReadError<Sources>>;
/**
 * Calls `fetch`, and reads the response as `fromResponse` does. A network error becomes `Remote.Unreachable`.
 * Rejects if your signal is aborted. An invalid request, such as one with an invalid URL, is a `TypeError` rather
 * than a failure.
 */
export function fetchResult<
  const Sources extends ReadOptions["errors"] = undefined,
  BodyType extends ReadOptions["as"] = "json",
>(
  input: string | URL | Request,
  init?: RequestInit,
  options?: FetchOptions<ReadFormat> & { readonly errors?: Sources; readonly as?: BodyType },
): AsyncResult<UncheckedBody<BodyType>, ReadError<Sources>>;
export function fetchResult(
  input: string | URL | Request,
  init?: RequestInit,
  options: FetchOptions<ReadFormat> = {},
): unknown {
  const readOptions = resolveReadOptions(options);
  const fetchFunction = resolveFetch(options.fetch);
  const request = isRequest(input) ? input : undefined;
  const url = request?.url ?? (input as string | URL);
  checkArguments(url, request, init);
  const method = init?.method ?? request?.method ?? "GET";
  const absoluteUrl = validateRequest(url, { ...init, method }, !!options.fetch);

  // As in `fetch`, the signal in `init` replaces the signal of a Request, even if it is null.
  const requestSignal = getSignal({
    signal: init?.signal === undefined ? request?.signal : (init.signal ?? undefined),
  });
  const [signal, removeListeners] = combineSignals(requestSignal, readOptions.signal);

  function send(): ReturnType<FetchFunction> {
    if (!signal || signal === requestSignal) return fetchFunction(input, init);
    // The members of a Request are getters, which a spread would not copy.
    if (init instanceof Request) return fetchFunction(new Request(input, init), { signal });
    return fetchFunction(input, { ...init, signal });
  }
  const read = (response: Response) =>
    readResponse(response, { ...readOptions, signal, foreignBodyParser: FOREIGN_BODY_PARSER });

  const result = runUntilAborted(signal, () => sendAndRead(url, absoluteUrl, send, read));
  // React Native's `finally` does not accept `undefined`.
  return new AsyncResultBase(removeListeners ? result.finally(removeListeners) : result);
}

const isRequest = (input: unknown): input is Request => (input as Request | undefined)?.url !== undefined;

function checkArguments(
  url: string | URL,
  request: Request | undefined,
  init: RequestInit | undefined,
): void {
  if (typeof url !== "string" && !url?.href) throwInvalidArgument("a URL or a Request", url);
  if (init && ("errors" in init || "schema" in init))
    throw new TypeError("errors and schema are not part of init. Pass them in the third argument.");
  if (request?.bodyUsed && !init?.body)
    throw new TypeError("The request's body has been read already. Send a clone() of it instead.");
}

/** Returns a signal that aborts when either signal does, and a function that removes any listeners it added. */
function combineSignals(
  first?: AbortSignal,
  second?: AbortSignal,
): [signal: AbortSignal | undefined, removeListeners?: () => void] {
  if (!first || second?.aborted) return [second];
  if (!second || first.aborted) return [first];
  const controller = new AbortController();
  const cleanups = [first, second].map((signal) => onAbort(signal, () => controller.abort(signal.reason)));
  return [controller.signal, () => cleanups.forEach((cleanUp) => cleanUp())];
}
