// The steps that the Express and Hono adapters share. Fastify and NestJS call handlers through their own hooks.

import { type Awaitable, isThenable } from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument } from "@resultant/errors/internal";
import type { Implementation, ServerOptions } from "@resultant/endpoints";
import { type Route, toRoutes } from "@resultant/endpoints/internal";
import type { Responder } from "@resultant/http/internal";

/**
 * How a framework sends a response. `Context` is what the framework passes to a handler for one request, and `Output`
 * is what it expects the handler to return.
 */
export interface ResponseSender<Context, Output> {
  /** Sends the response for the value that a handler returned. */
  sendResult(responder: Responder, returned: unknown, context: Context): Awaitable<Output>;
  /** Sends the response for the value that a handler threw. */
  sendException(responder: Responder, thrown: unknown, context: Context): Awaitable<Output>;
}

/** Everything that differs between frameworks when endpoints are added to an app. */
export interface Framework<App, Context, Output, Middleware> extends ResponseSender<Context, Output> {
  /** Throws if `app` does not belong to this framework. */
  assertApp(app: App): void;
  /** Passes the request to the endpoint, and returns the endpoint's Result or a promise of it. */
  callEndpoint(route: Route<Middleware>, context: Context): unknown;
  /** Registers the route's middleware and then `handler`. `responder` is for requests that the middleware rejects. */
  addRoute(
    app: App,
    route: Route<Middleware>,
    responder: Responder,
    handler: (context: Context) => Awaitable<Output>,
  ): void;
}

/** Throws if the first argument of an adapter's `handle` is not a function. */
export function assertHandlerFunction(fn: unknown): void {
  if (typeof fn !== "function") throwInvalidArgument("a function that returns a Result", fn);
}

/** Creates a handler that calls `fn`, and sends what it returns or throws. It only waits if `fn` is asynchronous. */
export function createRouteHandler<Context, Output>(
  sender: ResponseSender<Context, Output>,
  responder: Responder,
  fn: (context: Context) => unknown,
): (context: Context) => Awaitable<Output> {
  return (context) => {
    try {
      const returned = fn(context);
      if (!isThenable(returned)) return sender.sendResult(responder, returned, context);
      return Promise.resolve(returned).then(
        (resolved) => sender.sendResult(responder, resolved, context),
        (thrown) => sender.sendException(responder, thrown, context),
      );
    } catch (thrown) {
      return sender.sendException(responder, thrown, context);
    }
  };
}

/** Creates an adapter's `mount` function, which adds a route to an app for each endpoint. */
export function createMountFunction<App extends object, Context, Output, Middleware>(
  framework: Framework<App, Context, Output, Middleware>,
  responder: Responder,
  guards: ServerOptions<never>["guards"],
): (app: App, endpoints: readonly Implementation<Middleware>[]) => void {
  return (app, endpoints) => {
    framework.assertApp(app);
    for (const route of toRoutes(app, endpoints, responder.settings, guards)) {
      const routeResponder = responder.withOptions(route.options);
      const handler = createRouteHandler(framework, routeResponder, (context) =>
        framework.callEndpoint(route, context),
      );
      framework.addRoute(app, route, routeResponder, handler);
    }
  };
}
