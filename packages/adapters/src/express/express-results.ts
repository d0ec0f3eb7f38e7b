import type { AnyResult, Awaitable, ValueIn } from "@resultant/domain-abstractions/internal";
import type { Implementation, ServerOptions } from "@resultant/endpoints";
import type { Method } from "@resultant/endpoints/internal";
import type { ErrorFormat, ResponseOptions } from "@resultant/http";
import { NO_ROUTE, Responder, toSettings } from "@resultant/http/internal";
import type { ErrorRequestHandler, IRouter, Request, RequestHandler, Response } from "express";
import { getDisconnectSignal } from "../node/node-exchange";
import { writeReply } from "../node/node-response";
import { assertHandlerFunction, createMountFunction, createRouteHandler } from "../route-handlers";
import { ExpressExchange } from "./express-exchange";
import { expressFramework, sendException, toRequestHandler } from "./express-framework";

/** The object that `expressResults` returns. */
export interface ExpressResults {
  /** Creates a route handler that sends what `fn` returns: a Result, a promise of one, or an `AsyncResult`. */
  readonly handle: <Returned extends Awaitable<AnyResult>, Params = Record<string, string>>(
    fn: (request: Request<Params>, response: Response) => Returned,
    options?: ResponseOptions<ValueIn<Awaited<Returned>>, Request, ErrorFormat>,
  ) => RequestHandler<Params>;
  /** Adds endpoints to an app or a router. Throws if two endpoints have the same route. */
  readonly mount: ExpressMount;
  /** Responds to unknown routes and to exceptions. Add it after all routes: `app.use(results.fallback)`. */
  readonly fallback: [RequestHandler, ErrorRequestHandler];
}

type ExpressMount = (
  app: Pick<IRouter, Lowercase<Method>>,
  endpoints: readonly Implementation<RequestHandler>[],
) => void;

/** Creates the functions that let an Express 4 or 5 app send Results as responses. */
export function expressResults(options?: ServerOptions<Request>): ExpressResults {
  const responder = new Responder(toSettings(options));

  function handle(
    fn: (request: Request, response: Response) => unknown,
    routeOptions?: ResponseOptions<never, never, ErrorFormat>,
  ): RequestHandler {
    assertHandlerFunction(fn);
    const handler = createRouteHandler(expressFramework, responder.withOptions(routeOptions), (context) =>
      fn(context.request, context.response),
    );
    return toRequestHandler(handler);
  }

  const notFound: RequestHandler = (request, response, next) => {
    if (response.headersSent) return next();
    const sendNotFound = (): void =>
      writeReply(
        response,
        responder.replyToFrameworkError({ error: NO_ROUTE }, new ExpressExchange(request, response)),
      );
    if (request.method !== "OPTIONS") return sendNotFound();
    // A router answers `OPTIONS` with the methods of its routes, but only after every handler has called `next`.
    // A handler cannot know in advance whether that will happen.
    replaceDefault404(response, sendNotFound);
    next();
  };

  const onError: ErrorRequestHandler = (thrown, request, response, next) => {
    const origin = { middlewareStatusField: "status", responseStatus: response.statusCode } as const;
    sendException(responder, thrown, { request, response, next }, origin);
  };

  return {
    handle: handle as ExpressResults["handle"],
    mount: createMountFunction(expressFramework, responder, options?.guards),
    fallback: [notFound, onError],
  };
}

/** If Express later tries to send its own 404 page, restores the current headers and calls `sendNotFound` instead. */
function replaceDefault404(response: Response, sendNotFound: () => void): void {
  const originalHeaders = response.getHeaders();
  const originalEnd = response.end.bind(response) as (...args: unknown[]) => Response;
  response.end = (...args: unknown[]) => {
    response.end = originalEnd;
    if (response.statusCode !== 404 || response.headersSent) return originalEnd(...args);
    for (const name of response.getHeaderNames()) response.removeHeader(name);
    for (const [name, value] of Object.entries(originalHeaders)) response.setHeader(name, value!);
    sendNotFound();
    return response;
  };
}

/** Returns a signal that aborts if the client disconnects before the response is complete. Use it to cancel work. */
export const disconnectSignal = (response: Response): AbortSignal => getDisconnectSignal(response);
