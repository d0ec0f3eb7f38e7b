import { throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import {
  FetchExchange,
  toFetchResponse,
  NO_ROUTE,
  type Reply,
  Responder,
  createStatusError,
  toSettings,
} from "@resultant/http/internal";
import type { Implementation } from "../contract/define-endpoint";
import type { Method } from "../contract/definition";
import type { ServerOptions } from "./guards";
import type { RequestParts } from "./input-binder";
import { readFetchBody } from "./request-body";
import { toRoutes } from "./routes";

/** The options of `toFetchHandler`. */
export interface FetchHandlerOptions extends ServerOptions<Request> {
  /** A prefix for the path of every endpoint, such as `"/api"`. */
  readonly prefix?: string | undefined;
}

/**
 * Serves endpoints without a framework: as a Next.js route handler, on Bun, Deno or Workers, or in a test without a
 * socket. It responds with 404 for an unknown path, and with 405 for a wrong method.
 */
export function toFetchHandler(
  endpoints: readonly Implementation<never>[],
  options: FetchHandlerOptions = {},
): (request: Request) => Promise<Response> {
  if (getTypeTag(options) !== "Object") throwInvalidArgument("an object of options", options);
  const { guards, prefix = "", ...httpOptions } = options;
  if (typeof prefix !== "string" || !/^(\/[\w.~@-]+)*\/?$/.test(prefix))
    throwInvalidArgument('a prefix like "/api"', prefix);
  const responder = new Responder(toSettings(httpOptions));
  const routes = toRoutes({}, endpoints, responder.settings, guards).map((route) => {
    if (route.middleware.length)
      throw new TypeError(
        `${route.method} ${route.path} has middleware, which only a framework can run. Make it a guard.`,
      );
    return {
      ...route,
      pattern: toPathRegExp(prefix, route.path),
      responder: responder.withOptions(route.options),
    };
  });

  async function routeRequest(request: Request): Promise<Reply> {
    const exchange = new FetchExchange(request, request);
    const { pathname, search } = new URL(request.url);
    const path = decodeUnreserved(pathname);
    const routesForPath = routes.filter(({ pattern }) => pattern.test(path));
    if (!routesForPath.length) return responder.replyToFrameworkError({ error: NO_ROUTE }, exchange);

    const method = request.method === "HEAD" ? "GET" : request.method;
    const route = routesForPath.find((candidate) => candidate.method === method);
    if (!route) {
      const headers = { allow: listAllowedMethods(routesForPath) };
      return responder.replyToFrameworkError({ error: createStatusError(405), headers }, exchange);
    }

    const parts: RequestParts = {
      target: pathname + search,
      headerNames: () => request.headers.keys(),
      body: () => ({ read: (onChunk) => readFetchBody(request, onChunk) }),
    };
    // The promise turns a synchronous exception into a rejection, so that it also gets an error response.
    const result = new Promise((resolve) => resolve(route.serve(exchange, parts)));
    return route.responder.replyToResult(result, exchange);
  }

  return async (request) => {
    if (typeof request?.headers?.get !== "function")
      throwInvalidArgument(
        "a Request (to use the handler as a client's fetch, write (url, init) => handler(new Request(url, init)))",
        request,
      );
    return toFetchResponse(await routeRequest(request));
  };
}

/** Decodes the characters that mean the same with or without percent-encoding (RFC 3986), such as `%7E` for `~`. */
const decodeUnreserved = (path: string): string =>
  path.replace(/%([\da-f]{2})/gi, (escape, hex: string) => {
    const character = String.fromCharCode(parseInt(hex, 16));
    return /[\w.~-]/.test(character) ? character : escape;
  });

function toPathRegExp(prefix: string, path: string): RegExp {
  const fullPath = prefix.replace(/\/$/, "") + (path === "/" ? "/?" : path);
  return new RegExp(`^${fullPath.replaceAll(".", "\\.").replace(/:\w+/g, "[^/]+")}$`);
}

/** Returns the methods for an `Allow` header. A GET route also serves HEAD. */
function listAllowedMethods(routes: readonly { readonly method: Method }[]): string[] {
  const methods = routes.flatMap(({ method }) => (method === "GET" ? ["GET", "HEAD"] : [method]));
  return [...new Set(methods)].sort();
}
