// Turns implemented endpoints into routes, once, when they are mounted. `serveRequest` handles each request.

import { assertArray, assertCount, throwInvalidArgument } from "@resultant/errors/internal";
import type { ErrorFormat, ResponseOptions } from "@resultant/http";
import { type Exchange, type Settings, toSettings } from "@resultant/http/internal";
import type { Implementation } from "../contract/define-endpoint";
import { formatRoute, getEventSchema, type Method, methodOf } from "../contract/definition";
import { removeParamNames } from "../contract/route-path";
import { createGuardRunner, type GuardRunner, type ServerOptions } from "./guards";
import { InputBinder, type RequestParts } from "./input-binder";
import { createFailureFilter, createSuccessFilter, filterMappedErrors } from "./output-filters";
import { createBodyReader, DEFAULT_MAX_BODY_SIZE } from "./request-body";
import { includeAttachedHeaders } from "./response-headers";
import { sendAsEvents } from "./send-events";
import { type PreparedEndpoint, serveRequest } from "./serve-request";

/** An implemented endpoint that an adapter can add to its router. */
export interface Route<Middleware> {
  readonly method: Method;
  readonly path: string;
  readonly middleware: readonly Middleware[];
  readonly options: ResponseOptions<never, never, ErrorFormat>;
  /** Takes a request through every step of `serveRequest`. */
  serve(exchange: Exchange, parts: RequestParts): unknown;
  /**
   * Runs only the guards, for a framework that has steps of its own between the guards and the rest. It is
   * `undefined` if the endpoint has no guards.
   */
  readonly runGuards: GuardRunner | undefined;
  /** Runs every step after the guards. `context` is the value that the guards returned. */
  serveAfterGuards(exchange: Exchange, parts: RequestParts, context?: object): unknown;
}

/** The routes that each app already has, so that a second call of `mount` cannot add one of them again. */
const mountedRoutesByApp = new WeakMap<object, Map<string, string>>();

/**
 * Returns the routes to add to `app`. Fixed segments are sorted before parameters, so that a request for `/users/me`
 * does not go to `/users/:id`. Throws if two routes match the same requests.
 */
export function toRoutes<Middleware>(
  app: object,
  endpoints: readonly Implementation<Middleware>[],
  settings: Settings,
  guards: ServerOptions<never>["guards"],
): Route<Middleware>[] {
  assertArray("an array of implemented endpoints", endpoints);
  const mountedRoutes = new Map(mountedRoutesByApp.get(app));
  for (const endpoint of endpoints) {
    if (typeof endpoint?.handler !== "function")
      throwInvalidArgument("an implemented endpoint: contract.implement(handler)", endpoint);
    const routeName = formatRoute(endpoint.definition);
    // Express ignores case, so it treats paths that differ only in case as one route.
    const key = removeParamNames(routeName).toLowerCase();
    if (mountedRoutes.has(key))
      throw new TypeError(`Two endpoints have the same route: ${mountedRoutes.get(key)} and ${routeName}.`);
    mountedRoutes.set(key, routeName);
  }
  const routes = endpoints.map((endpoint) => toRoute(endpoint, settings, guards));
  mountedRoutesByApp.set(app, mountedRoutes);
  return routes.sort((a, b) => toSortKey(a.path).localeCompare(toSortKey(b.path)));
}

/** Returns a "0" for each fixed segment and a "1" for each parameter. For example, `/users/:id` becomes "01". */
const toSortKey = (path: string): string => path.replace(/\/(:?)[^/]*/g, (_, colon) => (colon ? "1" : "0"));

function toRoute<Middleware>(
  { definition, handler, options: implementOptions }: Implementation<Middleware>,
  settings: Settings,
  guards: ServerOptions<never>["guards"],
): Route<Middleware> {
  const { middleware = [], ...responseOptions } = implementOptions;
  const routeSettings = toSettings(responseOptions, settings);
  const { headers, mapThrown } = routeSettings;
  const failureFilter = createFailureFilter(definition);
  const options = {
    ...responseOptions,
    headers: includeAttachedHeaders(headers),
    mapThrown: mapThrown && filterMappedErrors(mapThrown, failureFilter),
  };
  assertArray(`an array as the middleware of ${formatRoute(definition)}`, middleware);
  const maxBodySize = assertCount(
    "maxBodySize",
    options.maxBodySize ?? settings.maxBodySize ?? DEFAULT_MAX_BODY_SIZE,
  );
  const maxErrors = assertCount("maxErrors", options.maxErrors ?? settings.maxErrors);

  const endpoint: PreparedEndpoint = {
    bodyReader: createBodyReader(definition, maxBodySize),
    inputBinder: new InputBinder(definition, maxErrors),
    guardRunner: createGuardRunner(definition, guards, failureFilter),
    handler: getEventSchema(definition.output)
      ? sendAsEvents(handler, definition, failureFilter, routeSettings)
      : handler,
    successFilter: createSuccessFilter(definition),
    failureFilter,
  };
  const endpointWithoutGuards: PreparedEndpoint = { ...endpoint, guardRunner: undefined };

  return {
    method: methodOf(definition),
    path: definition.path,
    middleware,
    options,
    serve: (exchange, parts) => serveRequest(endpoint, exchange, parts),
    runGuards: endpoint.guardRunner,
    serveAfterGuards: (exchange, parts, context) =>
      serveRequest(endpointWithoutGuards, exchange, parts, context),
  };
}
