import type { AbstractHttpAdapter } from "@nestjs/core";
import { ANSWERED } from "./call";

const originals = new WeakMap<object, unknown>();

/** The error that the platform raised for `request`, before Nest rewrapped it. */
export const platformErrorOf = (request: object): unknown => originals.get(request);

type ErrorHandler = (thrown: unknown, request: object, response: unknown, next: unknown) => unknown;

/** Wraps two methods of one app's HTTP adapter, where Nest has no hook. */
export function hookInto(adapter: AbstractHttpAdapter): void {
  // Nest writes whatever the interceptors give, even if the response is under way.
  const reply = adapter.reply.bind(adapter);
  adapter.reply = (response, body, ...rest): unknown =>
    body === ANSWERED ? undefined : reply(response, body, ...rest);

  // Nest turns a parser's error into an `HttpException` with the same text, which may quote the request.
  const setErrorHandler = adapter.setErrorHandler.bind(adapter);
  adapter.setErrorHandler = (handler: ErrorHandler, ...rest): unknown => {
    const noting: ErrorHandler = (thrown, request, response, next) => {
      originals.set(request, thrown);
      return handler(thrown, request, response, next);
    };
    return setErrorHandler(noting, ...rest);
  };
}
