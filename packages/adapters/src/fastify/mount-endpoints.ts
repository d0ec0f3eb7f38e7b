import type { Readable } from "node:stream";
import type { Implementation, ServerOptions } from "@resultant/endpoints";
import { type Route, toRoutes } from "@resultant/endpoints/internal";
import type { Settings } from "@resultant/http/internal";
import type {
  FastifyInstance,
  onRequestAsyncHookHandler,
  onRequestHookHandler,
  RouteShorthandOptions,
} from "fastify";
import { getNodeRequestParts, toStreamedBody } from "../node/node-request";
import { FastifyExchange } from "./fastify-reply";
import { excludeFromWrapping } from "./wrap-hook";

/** An `onRequest` hook, or route options such as a `config` for another plugin. */
export type FastifyMiddleware = onRequestHookHandler | onRequestAsyncHookHandler | RouteShorthandOptions;

const ROUTE_HOOK_NAMES = [
  "onRequest",
  "preParsing",
  "preValidation",
  "preHandler",
  "preSerialization",
  "onSend",
  "onResponse",
  "onError",
  "onTimeout",
  "onRequestAbort",
] as const;

/** Adds endpoints to `app`. They get their own scope without body parsers, because an endpoint reads its own body. */
export function mountEndpoints(
  app: FastifyInstance,
  endpoints: readonly Implementation<FastifyMiddleware>[],
  settings: Settings,
  prefix: string,
  guards: ServerOptions<never>["guards"],
): void {
  const routes = toRoutes(app, endpoints, settings, guards);
  app.register(
    (scope, _options, done) => {
      scope.removeAllContentTypeParsers();
      // "*" would be enough, but Fastify only caches the parser lookup for a type that is listed by name.
      for (const type of ["application/json", "*"]) {
        scope.addContentTypeParser(type, (_request, stream, onParsed) => onParsed(null, stream));
      }
      try {
        for (const route of routes) addRoute(scope, route);
      } catch (thrown) {
        return done(thrown as Error);
      }
      done();
    },
    { prefix },
  );
}

function addRoute(scope: FastifyInstance, route: Route<FastifyMiddleware>): void {
  const paramNames = (scope.prefix + route.path).match(/(?<=:)\w+/g);
  const middleware = paramNames ? [createEmptyParamCheck(paramNames), ...route.middleware] : route.middleware;
  const options = mergeRouteOptions(middleware);
  scope.route({
    ...(options as object),
    method: route.method,
    url: route.path,
    config: { ...options.config, results: route.options as object },
    handler: (request, reply) =>
      route.serve(
        new FastifyExchange(reply),
        getNodeRequestParts(request.raw, request.params, () =>
          request.body ? toStreamedBody(request.body as Readable) : { read: () => undefined },
        ),
      ),
  });
}

/**
 * Creates a hook that responds with 404 if a path parameter is empty. Only Fastify matches `/users/` to
 * `/users/:id`.
 */
function createEmptyParamCheck(paramNames: readonly string[]): onRequestHookHandler {
  return excludeFromWrapping<onRequestHookHandler>((request, reply, done) => {
    const params = request.params as Record<string, string>;
    return paramNames.some((name) => params[name] === "") ? reply.callNotFound() : done();
  });
}

/**
 * Combines middleware into one set of route options. Hooks and `config` are merged. For the rest, the last one
 * wins.
 */
function mergeRouteOptions(middleware: readonly FastifyMiddleware[]): RouteShorthandOptions {
  const allOptions = middleware.map((each): RouteShorthandOptions =>
    typeof each === "function" ? { onRequest: each } : each,
  );
  const merged = Object.assign({}, ...allOptions) as Record<string, unknown>;
  for (const name of ROUTE_HOOK_NAMES) {
    const hooks = allOptions.flatMap((options): unknown => options[name] ?? []);
    if (hooks.length > 0) merged[name] = hooks;
  }
  merged.config = Object.assign({}, ...allOptions.map(({ config }) => config));
  return merged;
}
