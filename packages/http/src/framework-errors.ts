import { DomainError, type ErrorCategory, ResultStatus } from "@resultant/errors";
import { CATEGORY_STATUS, toMemberName } from "@resultant/errors/internal";
import type { Exchange } from "./message/exchange";
import { type HeaderValues, toReplyHeaders } from "./message/headers";
import { BODY_HEADERS, isErrorStatus } from "./message/reply";

/** A framework's error, converted to a `DomainError`, and the headers that must be sent with it. */
export interface ErrorWithHeaders {
  readonly error: DomainError;
  /** These must have valid names. Pass headers from an exception through `withoutBodyHeaders`, which checks that. */
  readonly headers?: HeaderValues | undefined;
}

/** Converts the errors of one framework, and returns `undefined` for any other exception. */
export type FrameworkErrorRecognizer = (
  thrown: object,
  exchange: Exchange | undefined,
) => ErrorWithHeaders | undefined;

/** The fields that exceptions in Node's frameworks have by convention. */
export interface HttpErrorFields {
  readonly status?: unknown;
  readonly statusCode?: unknown;
  readonly expose?: unknown;
  readonly type?: unknown;
  readonly message?: unknown;
  readonly name?: unknown;
  readonly headers?: HeaderValues;
}

/**
 * Creates the generic error for an HTTP status, such as `Error.NotFound` for 404. `description` must be safe to
 * show to the client. `cause` is passed to `onError` and is never sent.
 */
export function createStatusError(code: number, description?: string, cause?: unknown): DomainError {
  const status = ResultStatus.fromCode(code);
  const categories = Object.keys(CATEGORY_STATUS) as ErrorCategory[];
  const category =
    categories.find((name) => CATEGORY_STATUS[name] === code) ?? (code < 500 ? "general" : "internal");
  return new DomainError(`Error.${toMemberName(status.description)}`, description || status.description, {
    category,
    status,
    cause,
  });
}

// These replace the frameworks' own messages, which all differ, and may quote the request or a parser's exception.
export const NO_ROUTE: DomainError = /* @__PURE__ */ createStatusError(404, "No route matches this request");
export const BAD_JSON: DomainError = /* @__PURE__ */ createStatusError(
  400,
  "The request body is not valid JSON",
);
export const BAD_FORM: DomainError = /* @__PURE__ */ createStatusError(
  400,
  "The request body is not a valid form",
);
export const BAD_URL: DomainError = /* @__PURE__ */ createStatusError(400, "The URL is not properly encoded");
export const BAD_MEDIA_TYPE: DomainError = /* @__PURE__ */ createStatusError(
  415,
  "The request body's media type is not supported",
);
export const BODY_TOO_LARGE: DomainError = /* @__PURE__ */ createStatusError(
  413,
  "The request body is too large",
);

/**
 * Converts an exception that was thrown on purpose to send an HTTP status. For a status below 500, its message is
 * sent to the client. From 500, the message is only logged.
 */
export function convertHttpException(
  thrown: object,
  status: number,
  message: unknown,
  headers?: HeaderValues,
): ErrorWithHeaders {
  const { cause } = thrown as Error;
  const description = typeof message === "string" ? message : undefined;
  return {
    error: createStatusError(status, description, status >= 500 ? thrown : cause),
    headers: withoutBodyHeaders(headers),
  };
}

/** Recognizes the errors of the `http-errors` package, which Express and many middleware packages throw. */
export function recognizeHttpError(thrown: object): ErrorWithHeaders | undefined {
  const { status, statusCode, expose, type, message, name, headers } = thrown as HttpErrorFields;
  if (name === "URIError" && status === 400) return { error: BAD_URL };
  if (typeof expose !== "boolean" || status !== statusCode || !isErrorStatus(status)) return undefined;
  if (type === "entity.parse.failed")
    return { error: name === "SyntaxError" ? BAD_JSON : createStatusError(status) };
  if (type === "entity.too.large") return { error: BODY_TOO_LARGE };
  if (type === "request.aborted") return { error: createStatusError(status) };
  // `createError(400, exception)` sets `expose` on an existing exception, whose message was not written for clients.
  // An error that `http-errors` created itself has `expose` on its prototype.
  const isMessageForClient = expose && "expose" in (Object.getPrototypeOf(thrown) as object);
  return isMessageForClient
    ? convertHttpException(thrown, status, message, headers)
    : { error: createStatusError(status, undefined, thrown), headers: withoutBodyHeaders(headers) };
}

/** Returns an exception's headers, except those that describe a body. Throws if a header's name is invalid. */
export function withoutBodyHeaders(headers: HeaderValues | undefined): HeaderValues | undefined {
  if (typeof headers !== "object" || !headers) return undefined;
  // `Content-Range` is kept, because a 416 response uses it to state the size of the resource.
  const kept = getHeaderEntries(headers).filter(
    ([name]) => /^content-range$/i.test(name) || !BODY_HEADERS.includes(name.toLowerCase()),
  );
  return toReplyHeaders(kept as never);
}

/** Returns the names and values in an exception's `headers` field, which may hold anything. */
export function getHeaderEntries(headers: HeaderValues | undefined): [string, unknown][] {
  if (typeof headers !== "object" || !headers) return [];
  return Symbol.iterator in headers ? [...headers] : Object.entries(headers);
}
