import { type Reply, getStaleHeaderNames } from "@resultant/http/internal";
import type { Context } from "hono";
import type { ClosableResponse } from "../closing-server";
import { type HeaderStore, setHeaders } from "../set-headers";

/** Converts a reply to a `Response` that also has the headers that were set on `c` earlier. */
export function toHonoResponse(c: Context, reply: Reply): Response {
  const { status, headers } = reply;
  const body = (reply.body ?? null) as string | null;
  const nodeResponse = getNodeResponse(c);
  if (nodeResponse) reconcileNodeHeaders(nodeResponse, c, reply);

  // A `Headers` object is slow, and is not needed if `Content-Type` is the only header.
  if (hasOnlyContentType(headers)) {
    const response = c.newResponse(body, status as 200, headers);
    // Servers other than Node's set the length and transfer encoding of a successful response themselves.
    if (status < 400 && !nodeResponse) return response;
    if (!hasStaleHeader(response, reply)) return response;
  }

  // Hono overwrites a response's headers with those of `c.res`, so the reply's headers must be set there.
  setHeaders(toHeaderStore(c), reply);
  return c.newResponse(body, status as 200);
}

function toHeaderStore(c: Context): HeaderStore {
  const { headers } = c.res;
  return {
    hasHeader: (name) => headers.has(name),
    getHeader: (name) => (name === "set-cookie" ? headers.getSetCookie() : (headers.get(name) ?? undefined)),
    setHeader: (name, value) =>
      [value].flat().forEach((each, index) => c.header(name, each, { append: index > 0 })),
    removeHeader: (name) => c.header(name, undefined),
  };
}

/** Returns true if the response has a header that was set earlier and would be wrong for this reply. */
function hasStaleHeader(response: Response, reply: Reply): boolean {
  const staleNames = getStaleHeaderNames(reply);
  // The list is short for a success. For an error it is so long that going through the response's headers is faster.
  if (reply.status < 400) return staleNames.some((name) => response.headers.has(name));
  for (const name of response.headers.keys()) {
    if (!(name in reply.headers) && staleNames.includes(name)) return true;
  }
  return false;
}

function hasOnlyContentType(headers: object): boolean {
  for (const name in headers) if (name !== "content-type") return false;
  return true;
}

type NodeResponse = HeaderStore &
  ClosableResponse & { readonly headersSent?: unknown; getHeaderNames(): string[] };

/** Returns Node's own response, on which middleware can also set headers, if there is one and it has not started. */
export function getNodeResponse(c: Context): NodeResponse | undefined {
  const response = (c.env as { outgoing?: NodeResponse } | undefined)?.outgoing;
  return response?.headersSent === false ? response : undefined;
}

/**
 * Removes stale headers from Node's response, and moves the headers that must be merged to `c`. Node would otherwise
 * overwrite those with Hono's.
 */
function reconcileNodeHeaders(nodeResponse: NodeResponse, c: Context, reply: Reply): void {
  for (const name of nodeResponse.getHeaderNames()) {
    const mustMerge = (name === "set-cookie" || name === "vary") && name in reply.headers;
    if (mustMerge) {
      const values = [nodeResponse.getHeader(name)].flat();
      for (const value of values) c.header(name, String(value), { append: true });
    }
    if (mustMerge || getStaleHeaderNames(reply).includes(name)) nodeResponse.removeHeader(name);
  }
}
