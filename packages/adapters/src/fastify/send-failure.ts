// With `handleExceptions: false`, the app keeps its own error handler, which does not know failures. So a failure
// that is raised as an error is sent before it gets there.

import { AsyncResultBase, isResult } from "@resultant/domain-abstractions/internal";
import { extractDomainError } from "@resultant/http/internal";
import type { FastifyInstance, FastifyReply, RouteOptions } from "fastify";
import { InvalidRequest } from "./fastify-validators";

type FailureSender = (thrown: unknown, reply: FastifyReply) => void;

/** A child scope inherits this key. It is shared, because another installed copy may have wrapped the hooks. */
const FAILURE_SENDER = Symbol.for("resultant.fastify.sendFailure");
type InstanceWithSender = FastifyInstance & { [FAILURE_SENDER]?: FailureSender | undefined };

/** Sets the function that sends the failures of a scope. With `undefined`, they go to its error handler. */
export function setFailureSender(scope: InstanceWithSender, sender: FailureSender | undefined): void {
  scope[FAILURE_SENDER] = sender;
}

/** Sends the response if `thrown` is a failure and the request's scope has a sender. Returns true if it did. */
export function trySendFailure(thrown: unknown, reply: FastifyReply): boolean {
  const send = (reply.server as InstanceWithSender | undefined)?.[FAILURE_SENDER];
  if (!send || !isOurValue(thrown)) return false;
  send(thrown, reply);
  return true;
}

/** A success or an `AsyncResult` that is raised as an error is a mistake, and the sender's 500 explains it. */
const isOurValue = (thrown: unknown): boolean =>
  extractDomainError(thrown) !== undefined ||
  thrown instanceof InvalidRequest ||
  isResult(thrown) ||
  thrown instanceof AsyncResultBase;

/**
 * Gives a route an error handler for the failures that no wrapper sees, such as those of a validator or a body
 * parser. Every other error goes to the handler that it would have reached without this one.
 */
export function catchRouteFailures(route: RouteOptions): void {
  const ownHandler = route.errorHandler;
  route.errorHandler = function (thrown, request, reply): unknown {
    if (trySendFailure(thrown, reply)) return undefined;
    if (ownHandler) return ownHandler.call(this, thrown, request, reply);
    if (thrown instanceof Error) throw thrown;
    // If an error handler throws anything but an `Error`, Fastify sends it as data. A rejection is always passed on.
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors
    return Promise.reject(thrown);
  };
}
