import { Result } from "@resultant/domain-abstractions";
import { type Awaitable, isThenable } from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument } from "@resultant/errors/internal";
import type { Method, RequestBody } from "@resultant/endpoints/internal";
import {
  type ThrowSite,
  discardReply,
  extractDomainError,
  type Reply,
  type Responder,
} from "@resultant/http/internal";
import type { IRouter, NextFunction, Request, RequestHandler, Response } from "express";
import { getRejection, shouldApplyDecision, toAccessDecision } from "../access-decision";
import { getNodeRequestParts, toStreamedBody } from "../node/node-request";
import { handleLateOutcome, writeReply } from "../node/node-response";
import type { Framework } from "../route-handlers";
import { ExpressExchange } from "./express-exchange";

/** The arguments that Express passes to a handler. */
export interface ExpressContext {
  readonly request: Request;
  readonly response: Response;
  readonly next: NextFunction;
}

type AppOrRouter = Pick<IRouter, Lowercase<Method>>;

/** How Express reads requests, sends responses and registers routes. */
export const expressFramework: Framework<AppOrRouter, ExpressContext, void, RequestHandler> = {
  sendResult,
  sendException,

  assertApp(app) {
    if (typeof app?.patch !== "function") throwInvalidArgument("an Express app or router", app);
  },

  callEndpoint(route, { request, response }) {
    const parts = getNodeRequestParts(request, request.params, () => getRequestBody(request));
    return route.serve(new ExpressExchange(request, response), parts);
  },

  addRoute(app, route, responder, handler) {
    const middleware = route.middleware.flat(Infinity).map((each) => wrapMiddleware(each, responder));
    app[route.method.toLowerCase() as "get"](route.path, ...middleware, toRequestHandler(handler));
  },
};

/** Converts a handler that takes one context object to a handler with Express's three parameters. */
export function toRequestHandler(handler: (context: ExpressContext) => Awaitable<void>): RequestHandler {
  return (request, response, next) => void handler({ request, response, next });
}

function sendResult(responder: Responder, returned: unknown, context: ExpressContext): void {
  const { request, response } = context;
  const writeUnlessStarted = (reply: Reply): void =>
    response.headersSent ? discardReply(reply) : writeReply(response, reply);
  try {
    const exchange = new ExpressExchange(request, response);
    if (response.headersSent) return handleLateOutcome(responder, { returned }, exchange, response);
    const reply = responder.replyToResult(returned, exchange);
    if (!isThenable(reply)) return writeUnlessStarted(reply);
    reply.then(writeUnlessStarted).then(undefined, (thrown) => sendException(responder, thrown, context));
  } catch (thrown) {
    sendException(responder, thrown, context);
  }
}

/** Sends the response for an exception. If the `rethrow` option throws, its error goes to Express's `next`. */
export function sendException(
  responder: Responder,
  thrown: unknown,
  { request, response, next }: ExpressContext,
  origin?: ThrowSite,
): void {
  const exchange = new ExpressExchange(request, response);
  if (response.headersSent) return handleLateOutcome(responder, { thrown }, exchange, response);
  try {
    writeReply(response, responder.replyToThrown(thrown, exchange, origin));
  } catch (rethrown) {
    // Express would treat a falsy value, "route" or "router" as permission to continue.
    next(typeof rethrown === "object" && rethrown ? rethrown : new Error(String(rethrown)));
  }
}

function getRequestBody(request: Request): RequestBody {
  if (!request.readableEnded) return toStreamedBody(request);
  // A body parser such as `express.json()` or `express.raw()` has already consumed the stream.
  const body: unknown = request.body;
  return body instanceof Uint8Array ? { read: (onChunk) => onChunk(body) } : { parsed: body };
}

/**
 * Lets middleware allow or reject a request by returning a Result, which Express itself would ignore. A success only
 * counts if the middleware has no `next` parameter, because otherwise it may still call `next` later.
 */
function wrapMiddleware(middleware: RequestHandler, responder: Responder): RequestHandler {
  // Express recognizes an error handler by its four parameters, and throws its own error for a non-function.
  if (typeof middleware !== "function" || middleware.length > 3) return middleware;
  const takesNext = middleware.length === 3;

  return (request, response, next) => {
    let hasCalledNext = false;
    let isDecisionApplied = false;
    const trackedNext: NextFunction = (error?: unknown) => {
      hasCalledNext = true;
      if (!isDecisionApplied) next(error);
    };
    const applyDecision = (returned: unknown): void => {
      if (hasCalledNext || response.headersSent) return;
      const decision = toAccessDecision(returned);
      if (!shouldApplyDecision(decision, takesNext)) return;
      isDecisionApplied = true;
      const error = extractDomainError(getRejection(decision));
      if (error) sendResult(responder, Result.failure(error), { request, response, next });
      else next();
    };

    const returned = middleware(request, response, trackedNext);
    if (!isThenable(returned)) return applyDecision(returned);
    Promise.resolve(returned)
      .then(applyDecision)
      .catch((thrown) => next(thrown || new Error("A middleware's promise was rejected without an error.")));
  };
}
