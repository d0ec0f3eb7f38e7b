// Turns the Result of a route handler into a Fastify payload. The value of a success must pass through the app's
// `preSerialization` hooks like any other payload, so it is sent in two steps: `prepareResultPayload` hands the
// value to Fastify, and the last hook, `writeDeferredSuccess`, builds the body from what the other hooks return.

import { Result } from "@resultant/domain-abstractions";
import { type Awaitable, isResult, isThenable } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { isDomainError, getTypeTag } from "@resultant/errors/internal";
import { discardReply, extractDomainError, type Reply, type Responder } from "@resultant/http/internal";
import type { FastifyReply, preSerializationHookHandler, RouteHandlerMethod } from "fastify";
import { handleLateOutcome } from "../node/node-response";
import { FastifyExchange, prepareReply } from "./fastify-reply";
import { trySendFailure } from "./send-failure";
import { excludeFromWrapping } from "./wrap-hook";

const REACHED_HANDLER = Symbol("resultant.reachedHandler");
const DEFERRED_SUCCESS = Symbol("resultant.deferredSuccess");

type ReplyWithState = FastifyReply & {
  [REACHED_HANDLER]?: true;
  /** The success whose value is currently passing through the `preSerialization` hooks. */
  [DEFERRED_SUCCESS]?: { readonly reply: Reply; readonly responder: Responder } | undefined;
};

/** Returns true if the request has reached a handler that `wrapRouteHandler` wrapped. */
export const hasReachedHandler = (reply: ReplyWithState): boolean => reply[REACHED_HANDLER] === true;

export const hasResponseStarted = (reply: FastifyReply): boolean => reply.sent || reply.raw.headersSent;

/**
 * Lets a route handler return a Result. Any other return value is passed to Fastify unchanged. The route's last
 * `preSerialization` hook must be `writeDeferredSuccess`.
 */
export function wrapRouteHandler(
  handler: RouteHandlerMethod,
  responder: Responder,
  handleExceptions: boolean,
): RouteHandlerMethod {
  function handleThrown(thrown: unknown, reply: FastifyReply): FastifyReply {
    if (trySendFailure(thrown, reply)) return reply;
    // Fastify does not call the error handler once the reply is sent, so the exception is reported here.
    if (handleExceptions && reply.sent) responder.reportUnsentOutcome({ thrown }, new FastifyExchange(reply));
    throw thrown;
  }

  const wrapped: RouteHandlerMethod = function (request, reply: ReplyWithState) {
    reply[REACHED_HANDLER] = true;
    let returned: unknown;
    try {
      returned = handler.call(this, request, reply);
    } catch (thrown) {
      return handleThrown(thrown, reply);
    }
    if (isResult(returned)) return prepareResultPayload(returned, responder, reply, true);
    if (returned === reply || !isThenable(returned)) return returned;
    return Promise.resolve(returned).then(
      (resolved) => (isResult(resolved) ? prepareResultPayload(resolved, responder, reply, true) : resolved),
      (thrown) => handleThrown(thrown, reply),
    );
  };
  // Tracing tools name a span after its handler.
  return Object.defineProperty(wrapped, "name", { value: handler.name });
}

/** Wraps a `DomainError` payload in a failure, if Fastify would otherwise send it as data with a success status. */
export function wrapErrorPayload(payload: unknown, reply: FastifyReply): unknown {
  const error = isDomainError(payload) && reply.statusCode < 400 && extractDomainError(payload);
  return error ? Result.failure(error) : payload;
}

/**
 * Sets up `fastifyReply` for a result, and returns the payload that Fastify must send. Set `canDefer` if the route
 * has the `writeDeferredSuccess` hook. The payload of a success can then be its value.
 */
export function prepareResultPayload(
  result: unknown,
  responder: Responder,
  fastifyReply: ReplyWithState,
  canDefer: boolean,
): Awaitable<unknown> {
  const exchange = canDefer ? new DeferringExchange(fastifyReply) : new FastifyExchange(fastifyReply);
  if (hasResponseStarted(fastifyReply)) {
    return handleLateOutcome(responder, { returned: result }, exchange, fastifyReply.raw);
  }

  const toPayload = (reply: Reply): unknown => {
    if (!reply.deferredBody) return prepareReply(fastifyReply, reply);
    fastifyReply[DEFERRED_SUCCESS] = { reply, responder };
    fastifyReply.code(reply.status);
    // Fastify does not serialize a value if the content type is not JSON.
    if (fastifyReply.hasHeader("content-type")) fastifyReply.removeHeader("content-type");
    return reply.deferredBody.value;
  };
  const reply = responder.replyToResult(result, exchange);
  if (!isThenable(reply)) return toPayload(reply);
  return reply.then((resolved) =>
    hasResponseStarted(fastifyReply) ? discardReply(resolved) : toPayload(resolved),
  );
}

/** Delays serializing a success's value until the app's `preSerialization` hooks, which may hide fields, have run. */
class DeferringExchange extends FastifyExchange {
  override shouldDeferSerialization(value: unknown): boolean {
    if (!isSerializedByFastify(value)) return false;
    this.setByHandler = { status: this.reply.statusCode, contentType: this.reply.getHeader("content-type") };
    return true;
  }
}

/** Returns true for an array or an object that is not treated as a stream, bytes, a promise, an error or a Result. */
function isSerializedByFastify(value: unknown): boolean {
  if (Array.isArray(value)) return true;
  if (getTypeTag(value) !== "Object") return false;
  if (value instanceof Error || isResult(value) || isDomainError(value)) return false;
  const { pipe, getReader, then, buffer } = value as Record<string, unknown>;
  const isStreamOrPromise = [pipe, getReader, then].some((member) => typeof member === "function");
  return !isStreamOrPromise && !(buffer instanceof ArrayBuffer);
}

/** The last `preSerialization` hook of a route. It builds a success's body from the payload of the earlier hooks. */
export const writeDeferredSuccess: preSerializationHookHandler = excludeFromWrapping(
  (_request, fastifyReply: ReplyWithState, payload, done) => {
    const deferred = fastifyReply[DEFERRED_SUCCESS];
    if (!deferred) return done(null, payload);
    fastifyReply[DEFERRED_SUCCESS] = undefined;
    // An error status means that an earlier hook failed, and that the payload comes from the app's own error handler.
    if (fastifyReply.statusCode >= 400) return done(null, payload);

    let reply: Reply;
    try {
      const { headers, deferredBody: unwritten } = deferred.reply;
      reply = { status: fastifyReply.statusCode, headers, body: unwritten!.serialize(payload) };
    } catch (thrown) {
      const failure = Result.failure(DomainError.fromException(thrown));
      reply = deferred.responder.replyToResultSync(failure, new FastifyExchange(fastifyReply));
    }
    prepareReply(fastifyReply, reply);
    done(null, payload);
  },
);
