import type { ReplyHeaders } from "./headers";

/** A complete response that does not depend on any framework. An adapter only has to write it. */
export interface Reply {
  readonly status: number;
  readonly headers: ReplyHeaders;
  readonly body: string | Uint8Array | ReadableStream<Uint8Array> | undefined;
  /**
   * Set if a success's value must pass through the framework's hooks first. It holds that value, and a function
   * that serializes what the hooks return. `body` is then empty.
   */
  readonly deferredBody?: { readonly value: unknown; serialize(value: unknown): string };
}

/** Headers that are valid only with chunked encoding. Node throws if any other response has a `Trailer` header. */
const CHUNKED_HEADERS: readonly string[] = ["trailer", "transfer-encoding"];

/** Headers that say where a body ends. If they conflict with the reply's own length, the response is unreadable. */
const FRAMING_HEADERS: readonly string[] = ["content-length", ...CHUNKED_HEADERS];

/** Headers that describe a body. If a handler set them and then failed, they do not describe the error's body. */
export const BODY_HEADERS: readonly string[] = [
  ...FRAMING_HEADERS,
  "content-digest",
  "content-disposition",
  "content-encoding",
  "content-language",
  "content-location",
  "content-range",
  "content-type",
  "digest",
  "etag",
  "last-modified",
  "repr-digest",
];

/** Returns the names of the headers to remove from the framework's response before this reply is written to it. */
export function getStaleHeaderNames({ status, headers, body }: Reply): readonly string[] {
  if (status >= 400) return BODY_HEADERS;
  if (typeof body === "string" || status === 204 || "content-length" in headers) return FRAMING_HEADERS;
  // A 304 and the reply to a `HEAD` request may state the length of a body that they do not send.
  if (body === undefined) return CHUNKED_HEADERS;
  return body instanceof ReadableStream ? [] : FRAMING_HEADERS;
}

/** Returns true for an integer from 400 to 599. */
export const isErrorStatus = (status: unknown): status is number =>
  Number.isInteger(status) && (status as number) >= 400 && (status as number) <= 599;

/** Returns true if a response with this status must not have a body. */
export const forbidsBody = (status: number): boolean => status === 204 || status === 205 || status === 304;

/** Closes the stream of a reply that will not be sent. */
export function discardReply({ body }: Reply): void {
  if (body instanceof ReadableStream) void body.cancel();
}

/** Converts a reply for a `HEAD` request: it keeps the headers and the body's length, and drops the body. */
export function toHeadReply(reply: Reply): Reply {
  const { status, headers, body } = reply;
  discardReply(reply);
  if (body !== undefined && !(body instanceof ReadableStream)) {
    const bytes = typeof body === "string" ? new TextEncoder().encode(body) : body;
    headers["content-length"] = String(bytes.byteLength);
  }
  return { status, headers, body: undefined };
}
