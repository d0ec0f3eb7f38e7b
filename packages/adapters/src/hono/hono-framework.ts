import {
  type AnyResult,
  type Awaitable,
  isResult,
  isThenable,
} from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { readFetchBody, type RequestBody, type RequestParts } from "@resultant/endpoints/internal";
import {
  BAD_JSON,
  type ThrowSite,
  FetchExchange,
  runRethrowHook,
  type Responder,
} from "@resultant/http/internal";
import type { Context, Hono, HonoRequest, MiddlewareHandler, Next } from "hono";
import { getRejection, shouldApplyDecision, toAccessDecision } from "../access-decision";
import { disconnectWhenServerCloses } from "../closing-server";
import type { Framework } from "../route-handlers";
import { isCausedByInvalidJsonBody, isHttpException } from "./hono-errors";
import { getNodeResponse, toHonoResponse } from "./hono-response";

/** Ordinary Hono middleware, or a function that returns a Result. */
export type HonoMiddleware =
  MiddlewareHandler | ((c: Context, next: Next) => Awaitable<AnyResult | Response | void>);

/** How Hono reads requests, sends responses and registers routes. */
export const honoFramework: Framework<Hono, Context, Response, HonoMiddleware> = {
  sendResult,
  sendException,

  assertApp(app) {
    if (typeof app?.on !== "function" || typeof app.fetch !== "function")
      throwInvalidArgument("a Hono app", app);
  },

  callEndpoint(route, c) {
    return route.serve(createHonoExchange(c), getRequestParts(c.req as HonoRequest));
  },

  addRoute(app, route, responder, handler) {
    const middleware = route.middleware.map((each) => wrapMiddleware(each, responder));
    for (const each of [...middleware, handler]) app.on(route.method, route.path, each as MiddlewareHandler);
  },
};

class HonoExchange extends FetchExchange<Context> {
  /** Hono's `requestId` middleware sets this variable. */
  override get frameworkRequestId(): unknown {
    return this.native.get("requestId") as unknown;
  }

  override onEventStream(): void {
    const nodeResponse = getNodeResponse(this.native);
    if (nodeResponse) disconnectWhenServerCloses(nodeResponse);
  }
}

export const createHonoExchange = (c: Context): FetchExchange<Context> => new HonoExchange(c, c.req.raw);

function sendResult(responder: Responder, returned: unknown, c: Context): Awaitable<Response> {
  if (!isResult(returned) && returned instanceof Response) return returned;
  const reply = responder.replyToResult(returned, createHonoExchange(c));
  return isThenable(reply) ? reply.then((resolved) => toHonoResponse(c, resolved)) : toHonoResponse(c, reply);
}

/** Returns the response for an exception. It rejects if the `rethrow` option throws. */
export async function sendException(
  responder: Responder,
  thrown: unknown,
  c: Context,
  origin?: ThrowSite,
): Promise<Response> {
  const exchange = createHonoExchange(c);
  runRethrowHook(thrown, responder.settings, exchange);
  // Hono sets this too. Logging and tracing middleware read it.
  if (thrown instanceof Error) c.error = thrown;

  // An `HTTPException` can be a redirect, which is not an error.
  if (isHttpException(thrown) && thrown.status < 400) {
    const response = thrown.getResponse();
    return c.newResponse(response.body, response);
  }

  const isSyntaxError = (thrown as Error | undefined)?.name === "SyntaxError";
  if (isSyntaxError && (await isCausedByInvalidJsonBody(thrown as Error, c))) {
    return toHonoResponse(c, responder.replyToFrameworkError({ error: BAD_JSON }, exchange));
  }
  return toHonoResponse(c, responder.replyToThrown(thrown, exchange, origin));
}

function getRequestParts(request: HonoRequest): RequestParts {
  // `path` is the path that the router matched, which the app's `getPath` option may have changed.
  const { path, url } = request;
  const queryStart = url.indexOf("?");
  return {
    target: queryStart < 0 ? path : path + url.slice(queryStart),
    headerNames: () => request.raw.headers.keys(),
    body: () => getRequestBody(request),
  };
}

/** Returns the request's body. If middleware has already read it, it comes from Hono's cache. */
function getRequestBody(request: HonoRequest): RequestBody {
  // Hono would encode a cached form again, with a boundary that does not match the `Content-Type` header.
  if (request.bodyCache.formData) return { parsed: request.formData() };
  return {
    // On Node, reading a small body in one piece avoids the cost of a web stream.
    read: async (onChunk, isSmall) =>
      isSmall || Object.keys(request.bodyCache).length > 0
        ? onChunk(new Uint8Array(await request.arrayBuffer()))
        : readFetchBody(request.raw, onChunk),
  };
}

/**
 * Lets middleware allow or reject a request by returning a Result, which Hono itself would mistake for a response.
 * A success only counts if the middleware has neither called `next` nor set a response.
 */
function wrapMiddleware(middleware: HonoMiddleware, responder: Responder): MiddlewareHandler {
  return async (c, next) => {
    let hasCalledNext = false;
    const trackedNext: Next = () => {
      hasCalledNext = true;
      return next();
    };

    let returned: unknown;
    try {
      returned = await middleware(c, trackedNext);
    } catch (thrown) {
      // Hono only passes instances of `Error` to `onError`, so anything else is handled here.
      if (thrown instanceof Error) throw thrown;
      c.res = await sendException(responder, thrown, c);
      return undefined;
    }

    const decision = toAccessDecision(returned);
    if (decision === undefined) return returned as Response | undefined;
    if (!shouldApplyDecision(decision, hasCalledNext || c.finalized)) return undefined;
    const rejection = getRejection(decision);
    if (rejection) c.res = await sendException(responder, rejection, c);
    else await next();
    return undefined;
  };
}
