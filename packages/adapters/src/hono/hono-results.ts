import type { AnyResult, Awaitable, ValueIn } from "@resultant/domain-abstractions/internal";
import type { Implementation, ServerOptions } from "@resultant/endpoints";
import type { ErrorFormat, ResponseOptions } from "@resultant/http";
import { NO_ROUTE, Responder, toSettings } from "@resultant/http/internal";
import type { BlankInput } from "hono/types";
import type { Context, Env, Hono, Input, Schema } from "hono";
import { assertHandlerFunction, createMountFunction, createRouteHandler } from "../route-handlers";
import { isInMiddleware, recognizeHonoError } from "./hono-errors";
import { createHonoExchange, honoFramework, type HonoMiddleware, sendException } from "./hono-framework";
import { toHonoResponse } from "./hono-response";

/** The object that `honoResults` returns. */
export interface HonoResults<AppEnv extends Env = Env> {
  /**
   * Creates a route handler that sends what `fn` returns: a Result, a promise of one, or an `AsyncResult`.
   * Hono cannot infer the route's path through a wrapper, so unless you annotate `c`, every path parameter name is
   * accepted and typed as a string.
   */
  readonly handle: <
    Returned extends Awaitable<AnyResult | Response>,
    RouteEnv extends Env = AppEnv,
    Path extends string = `/:${string}`,
    RouteInput extends Input = BlankInput,
  >(
    fn: (c: Context<RouteEnv, Path, RouteInput>) => Returned,
    options?: ResponseOptions<ValueIn<Exclude<Awaited<Returned>, Response>>, Context, ErrorFormat>,
  ) => (c: Context<RouteEnv, Path, RouteInput>) => Response | Promise<Response>;
  /** Adds endpoints to an app. Throws if two endpoints have the same route. */
  readonly mount: HonoMount;
  /** Responds to exceptions. Register it with `app.onError(results.onError)`. */
  readonly onError: (thrown: unknown, c: Context) => Response | Promise<Response>;
  /** Responds to unknown routes. Register it with `app.notFound(results.notFound)`. */
  readonly notFound: (c: Context) => Response;
}

type HonoMount = <AppEnv extends Env, AppSchema extends Schema, BasePath extends string>(
  app: Hono<AppEnv, AppSchema, BasePath>,
  endpoints: readonly Implementation<HonoMiddleware>[],
) => void;

/**
 * Creates the functions that let a Hono app send Results as responses, on any runtime. `AppEnv` is the type of the
 * app's variables and bindings, as in `new Hono<AppEnv>()`.
 */
export function honoResults<AppEnv extends Env = Env>(options?: ServerOptions<Context>): HonoResults<AppEnv> {
  const responder = new Responder(toSettings(options), recognizeHonoError);

  function handle(
    fn: (c: Context) => unknown,
    routeOptions?: ResponseOptions<never, never, ErrorFormat>,
  ): (c: Context) => Awaitable<Response> {
    assertHandlerFunction(fn);
    return createRouteHandler(honoFramework, responder.withOptions(routeOptions), fn);
  }

  return {
    handle: handle as HonoResults<AppEnv>["handle"],
    mount: createMountFunction(honoFramework, responder, options?.guards) as HonoMount,
    onError: (thrown, c) =>
      sendException(responder, thrown, c, isInMiddleware(c) ? { middlewareStatusField: "statusCode" } : {}),
    notFound: (c) =>
      toHonoResponse(c, responder.replyToFrameworkError({ error: NO_ROUTE }, createHonoExchange(c))),
  };
}
