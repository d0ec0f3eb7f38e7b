import type { Readable } from "node:stream";
import type { Implementation } from "@resultant/http";
import { type Route, type Settings, toRoutes } from "@resultant/http/internal";
import type {
  FastifyInstance,
  onRequestAsyncHookHandler,
  onRequestHookHandler,
  RouteShorthandOptions,
} from "fastify";
import { chunksOf, nodeRequestParts } from "../node/request-parts";
import { FastifyExchange } from "./fastify-reply";

/** An `onRequest` hook, or route options such as the `config` that a plugin reads. */
export type FastifyMiddleware = onRequestHookHandler | onRequestAsyncHookHandler | RouteShorthandOptions;

/** Adds endpoints to `app`, in a scope of their own where bodies are left for the contract to read. */
export function mount(
  app: FastifyInstance,
  endpoints: readonly Implementation<FastifyMiddleware>[],
  settings: Settings,
  prefix: string,
): void {
  const routes = toRoutes(app, endpoints, settings);
  app.register(
    (scope, _, done) => {
      scope.removeAllContentTypeParsers();
      scope.addContentTypeParser("*", (__, payload, parsed) => parsed(null, payload));
      try {
        for (const route of routes) add(scope, route);
      } catch (thrown) {
        return done(thrown as Error);
      }
      done();
    },
    { prefix },
  );
}

function add(scope: FastifyInstance, route: Route<FastifyMiddleware>): void {
  const all = route.middleware.map((each): RouteShorthandOptions =>
    typeof each === "function" ? { onRequest: each } : each,
  );
  const hooks = (name: "onRequest" | "preHandler"): never[] =>
    all.flatMap((each) => each[name] ?? []) as never[];
  scope.route({
    ...(Object.assign({}, ...all) as object),
    method: route.method,
    url: route.path,
    onRequest: hooks("onRequest"),
    preHandler: hooks("preHandler"),
    config: {
      ...(Object.assign({}, ...all.map(({ config }) => config)) as object),
      results: route.options as object,
    },
    handler: (request, reply) =>
      route.serve(
        new FastifyExchange(reply),
        nodeRequestParts(request.raw, () => ({
          chunks: request.body ? chunksOf(request.body as Readable) : [],
        })),
      ),
  });
}
