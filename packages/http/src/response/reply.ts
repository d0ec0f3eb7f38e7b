import type { ReplyHeaders } from "./headers";

/** A response with every decision made. An adapter only writes it. */
export interface Reply {
  readonly status: number;
  readonly headers: ReplyHeaders;
  readonly body: string | Uint8Array | ReadableStream<Uint8Array> | undefined;
}

/** Headers that describe a body. Those that a handler set before it failed describe the wrong one. */
export const BODY_HEADERS: readonly string[] = [
  "content-disposition",
  "content-encoding",
  "content-language",
  "content-length",
  "content-range",
  "content-type",
  "etag",
  "last-modified",
];

/** Can a response with this status have no content? */
export const forbidsBody = (status: number): boolean => status === 204 || status === 205 || status === 304;

/** Closes the stream of a reply that will not be sent. */
export function discard({ body }: Reply): void {
  if (body instanceof ReadableStream) void body.cancel();
}

/** The reply to a `HEAD` request: the same headers, and no body. */
export function withoutBody(reply: Reply): Reply {
  const { status, headers, body } = reply;
  discard(reply);
  if (body !== undefined && !(body instanceof ReadableStream)) {
    headers["content-length"] = String(
      (typeof body === "string" ? new TextEncoder().encode(body) : body).byteLength,
    );
  }
  return { status, headers, body: undefined };
}
