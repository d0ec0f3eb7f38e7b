import { BODY_HEADERS, type Reply } from "@resultant/http/internal";
import type { Context } from "hono";
import { setHeaders } from "../set-headers";

/** The response for a reply, with the headers that were set on `c` earlier. */
export function toHonoResponse(c: Context, reply: Reply): Response {
  const { status, headers } = reply;
  const body = (reply.body ?? null) as string | null;
  // Going through a `Headers` object is slow, and needless when the media type is the only header.
  if (Object.keys(headers).every((name) => name === "content-type")) {
    const response = c.newResponse(body, status as 200, headers);
    if (status < 400 || hasOnly(headers, response) || !describesAnotherBody(response)) return response;
  }
  // Hono lays the headers of `c.res` over those of the response, so ours go there too.
  const own = c.res.headers;
  setHeaders(
    {
      getHeaderNames: () => [...own.keys()],
      getHeader: (name) => (name === "set-cookie" ? own.getSetCookie() : (own.get(name) ?? undefined)),
      setHeader: (name, value) =>
        [value].flat().forEach((each, index) => c.header(name, each, { append: index > 0 })),
      removeHeader: (name) => c.header(name, undefined),
    },
    reply,
  );
  return c.newResponse(body, status as 200);
}

/** The key under which the light `Response` keeps its parts. Searching each response for it is slow. */
let partsKey: symbol | undefined;

/**
 * Is it certain that no header was set earlier? Hono then hands ours on as they are, and the light `Response` of
 * its Node server keeps that very object. Reading `response.headers` instead would cost a tenth of a request.
 */
function hasOnly(headers: object, response: Response): boolean {
  const key = partsKey ?? Object.getOwnPropertySymbols(response)[0];
  const parts = key && (response as unknown as Record<symbol, unknown>)[key];
  if (!Array.isArray(parts) || !parts.includes(headers)) return false;
  partsKey = key;
  return true;
}

function describesAnotherBody({ headers }: Response): boolean {
  for (const name of headers.keys()) if (name !== "content-type" && BODY_HEADERS.includes(name)) return true;
  return false;
}
