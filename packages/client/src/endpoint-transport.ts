import { Failure, Success } from "@resultant/domain-abstractions";
import { createMalformedError, type UnknownResult } from "@resultant/domain-abstractions/internal";
import {
  baseMediaType,
  type EndpointDefinition,
  methodOf,
  type ReadableEventStream,
} from "@resultant/endpoints/contract";
import { toStatus } from "@resultant/errors/internal";
import { getHeader } from "./body/response-header";
import type { ResolvedReadOptions } from "./read/read-options";
import { readResponse } from "./read/read-response";
import { addResponseHeaders } from "./response-headers";
import type { FetchFunction } from "./send-request";

/** The same limit as in the Fetch standard. */
const MAX_REDIRECTS = 20;

/** Sends the requests to one endpoint, and reads its responses. */
export interface EndpointTransport {
  send(fetchFunction: FetchFunction, url: string, init: RequestInit): ReturnType<FetchFunction>;
  read(response: Response, options: ResolvedReadOptions): Promise<UnknownResult>;
}

/** Creates a transport that checks each response against the contract: its redirects, content type and headers. */
export function createEndpointTransport(definition: EndpointDefinition): EndpointTransport {
  const declaredStatuses = [definition.status ?? []].flat().map((status) => toStatus(status).code);
  // `fetch` repeats a POST as a GET after a 301 or 302, so the POST can seem to succeed without having run.
  const checksRedirects = methodOf(definition) === "POST" && !declaredStatuses.some(isRedirect);
  // A browser hides a redirect that it does not follow, so there the client cannot follow redirects itself.
  const isBrowser = !!globalThis.location;

  // An `eventStream` brings its own reader, so that only the pages that use one bundle the parser.
  const readBody = (definition.output as Partial<ReadableEventStream> | undefined)?.["~read"] ?? readResponse;

  const looksLikeGetStatus = (status: number): boolean =>
    status === 200 || (status > 201 && status < 300 && !declaredStatuses.includes(status));

  /** Returns a message if a redirect may have kept the POST from reaching the endpoint. */
  function describeUnexpectedRedirect({ status, redirected, url, headers }: Response): string | undefined {
    if (!checksRedirects) return undefined;
    // In a browser, the only sign is a redirected response whose status is typical of a GET.
    const seemsRepeatedAsGet = isBrowser && redirected && looksLikeGetStatus(status);
    if (!isRedirect(status) && !seemsRepeatedAsGet) return undefined;
    const target = (redirected ? url : getHeader(headers, "location"))?.replace(/[?#].*/, "");
    const statusNote = redirected ? "" : ` (${status})`;
    return `The POST was redirected${statusNote} to ${target}, but the contract's status lists no redirect.`;
  }

  return {
    send: (fetchFunction, url, init) =>
      checksRedirects && !isBrowser ? sendPost(fetchFunction, url, init) : fetchFunction(url, init),

    async read(response, options) {
      const { status } = response;
      const mismatch =
        describeUnexpectedRedirect(response) ?? describeWrongContentType(response, definition.produces);
      if (mismatch) {
        void response.body?.cancel();
        return new Failure(createMalformedError(mismatch, status));
      }
      const hasNoValue = status === 304 || (!!definition.output && (status === 204 || status === 205));
      const result =
        hasNoValue && declaredStatuses.includes(status)
          ? new Success(undefined, status, getHeader(response.headers, "location") || undefined)
          : await readBody(response, options, readResponse);
      const { responseHeaders } = definition;
      return responseHeaders && result.isSuccess
        ? addResponseHeaders(result, response, responseHeaders)
        : result;
    },
  };
}

const isRedirect = (status: number): boolean => status >= 300 && status < 400 && status !== 304;

/** Returns a message if a page or a JSON message, such as a sign-in form, arrived instead of the expected file. */
function describeWrongContentType(
  { status, redirected, headers }: Response,
  produces: string | undefined,
): string | undefined {
  const actualType = baseMediaType(getHeader(headers, "content-type") ?? "");
  const expectedType = baseMediaType(produces ?? actualType);
  const pageTypes = redirected ? /^text|html|json/ : /html|json/;
  // A Resultant server marks a download with `Content-Disposition`, so such a response is a file whatever its type.
  const looksLikePage = pageTypes.test(actualType) && !headers.has("content-disposition");
  if (status >= 300 || !looksLikePage) return undefined;

  const matchesExpectedType = expectedType.endsWith("*")
    ? actualType.startsWith(expectedType.replace(/\*.*/, ""))
    : actualType === expectedType;
  const isRedirectToHtml = redirected && /html/.test(actualType);
  const acceptsAnyFile = expectedType === "application/octet-stream" && !isRedirectToHtml;
  return matchesExpectedType || acceptsAnyFile
    ? undefined
    : `The body is ${actualType}, not ${expectedType}.`;
}

/**
 * Sends a POST, and follows a 303, 307 or 308 as `fetch` does. A 301 or 302 is returned instead of followed,
 * because `fetch` would repeat the request as a GET, and that page's success would look like the POST's.
 */
async function sendPost(
  fetchFunction: FetchFunction,
  url: string,
  init: RequestInit,
  redirectCount = 0,
): Promise<Response> {
  const response = await fetchFunction(url, { ...init, redirect: "manual" });
  const location = response.headers && getHeader(response.headers, "location");
  if (!location || redirectCount === MAX_REDIRECTS || ![303, 307, 308].includes(response.status))
    return response;
  void response.body?.cancel();

  const currentUrl = new URL(response.url || url, "http://localhost");
  const nextUrl = new URL(location, currentUrl);
  const headers = new Headers(init.headers);
  // Credentials must not be sent to another origin.
  if (nextUrl.origin !== currentUrl.origin)
    for (const name of ["authorization", "proxy-authorization", "cookie"]) headers.delete(name);
  if (response.status !== 303)
    return sendPost(fetchFunction, nextUrl.href, { ...init, headers }, redirectCount + 1);
  headers.delete("content-type");
  return fetchFunction(nextUrl.href, { ...init, headers, method: "GET", body: null });
}
