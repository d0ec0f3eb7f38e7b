import type { AbstractHttpAdapter } from "@nestjs/core";
import { ALREADY_SENT } from "./route-call";
import { wrapMethod } from "./wrap-method";

const platformErrorsByRequest = new WeakMap<object, unknown>();

/** Returns the error that Express or Fastify raised for `request`, as it was before Nest converted it. */
export const getPlatformError = (request: object): unknown => platformErrorsByRequest.get(request);

type ErrorHandler = (thrown: unknown, request: object, response: unknown, next: unknown) => unknown;

/** Patches two methods of one app's HTTP adapter, for which Nest has no extension point. */
export function patchHttpAdapter(adapter: AbstractHttpAdapter): void {
  // Nest would send whatever the interceptors return, even if the response has already started.
  wrapMethod(
    adapter,
    "reply",
    (reply) =>
      (response, body, ...rest): unknown =>
        body === ALREADY_SENT ? undefined : reply.call(adapter, response, body, ...rest),
  );

  // Nest converts a body parser's error to an `HttpException` with the same message, which may quote the request.
  wrapMethod(adapter, "setErrorHandler", (setErrorHandler) => (handler, ...rest): unknown => {
    const recordAndHandleError: ErrorHandler = (thrown, request, response, next) => {
      platformErrorsByRequest.set(request, thrown);
      return (handler as ErrorHandler)(thrown, request, response, next);
    };
    return setErrorHandler.call(adapter, recordAndHandleError, ...rest);
  });
}
