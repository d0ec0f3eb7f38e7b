import type { AbstractHttpAdapter } from "@nestjs/core";
import { platformErrorsByRequest } from "../http/exception-filter";
import { ALREADY_SENT } from "../http/route-call";
import { wrapMethod } from "./wrap-method";

type ErrorHandler = (thrown: unknown, request: object, response: unknown, next: unknown) => unknown;

/**
 * Keeps one app's HTTP adapter from sending a second response after this library has sent a Result.
 *
 * No public hook will do: Nest sends whatever a route returns, unless the route itself has `@Res()`.
 */
export function patchReply(adapter: AbstractHttpAdapter): void {
  wrapMethod(
    adapter,
    "reply",
    (reply) =>
      (response, body, ...rest): unknown =>
        body === ALREADY_SENT ? undefined : reply.call(adapter, response, body, ...rest),
  );
}

/**
 * Records the errors of Express or Fastify as they were before Nest converted them.
 *
 * No public hook will do: a filter receives a body parser's error as an ordinary `HttpException`, whose message may
 * quote the request.
 */
export function patchErrorHandler(adapter: AbstractHttpAdapter): void {
  wrapMethod(adapter, "setErrorHandler", (setErrorHandler) => (handler, ...rest): unknown => {
    const recordAndHandleError: ErrorHandler = (thrown, request, response, next) => {
      platformErrorsByRequest.set(request, thrown);
      return (handler as ErrorHandler)(thrown, request, response, next);
    };
    return setErrorHandler.call(adapter, recordAndHandleError, ...rest);
  });
}
