import { AsyncResultBase, isResult } from "@resultant/domain-abstractions/internal";
import type { Implementation, ServerOptions } from "@resultant/endpoints";
import { throwInvalidArgument } from "@resultant/errors/internal";
import type { ErrorFormat, ResponseOptions } from "@resultant/http";
import { NO_ROUTE, Responder, toSettings } from "@resultant/http/internal";
import type {
  FastifyInstance,
  FastifyPluginCallback,
  FastifyReply,
  FastifyRequest,
  preSerializationHookHandler,
  RouteOptions,
} from "fastify";
import { getDisconnectSignal } from "../node/node-exchange";
import { handleLateOutcome } from "../node/node-response";
import { recognizeFastifyError } from "./fastify-errors";
import {
  hasReachedHandler,
  hasResponseStarted,
  prepareResultPayload,
  wrapErrorPayload,
  wrapRouteHandler,
  writeDeferredSuccess,
} from "./fastify-handler";
import { FastifyExchange, prepareReply } from "./fastify-reply";
import { wrapRouteValidators } from "./fastify-validators";
import { type FastifyMiddleware, mountEndpoints } from "./mount-endpoints";
import { endStreamsOnClose } from "./open-streams";
import { enableResultsInHooks } from "./patch-instance";
import { catchRouteFailures, setFailureSender } from "./send-failure";
import { excludeFromWrapping, wrapRouteHooks } from "./wrap-hook";

/** The options of `fastifyResults`. */
export interface FastifyResultsOptions<Format = never> extends ServerOptions<FastifyRequest, Format> {
  /** The endpoints to add. Registering the plugin fails if two of them have the same route. */
  readonly endpoints?: readonly Implementation<FastifyMiddleware>[] | undefined;
  /** A prefix for the path of every endpoint in `endpoints`. */
  readonly prefix?: string | undefined;
  /**
   * With `false`, only Results and thrown failures get their responses from the plugin. Exceptions, unknown routes and
   * parser errors stay with the app's error handler and Fastify's logger. By default `true`.
   */
  readonly handleExceptions?: boolean | undefined;
}

declare module "fastify" {
  interface FastifyContextConfig {
    /** The response options for this route. */
    results?: ResponseOptions<never, FastifyRequest, ErrorFormat>;
  }
}

/**
 * Holds the scope that the plugin was registered in. A child scope inherits it, unless it registers the plugin
 * again.
 */
const PLUGIN_SCOPE = Symbol("resultant.scope");
type InstanceWithScope = FastifyInstance & { [PLUGIN_SCOPE]?: FastifyInstance };

/** Marks the `config` of a route whose last `preSerialization` hook is `writeDeferredSuccess`. */
const HAS_WRITE_HOOK = Symbol("resultant.hasWriteHook");

function registerPlugin(
  app: FastifyInstance,
  options: FastifyResultsOptions<ErrorFormat>,
  done: (error?: Error) => void,
): void {
  const { endpoints, guards, prefix = "", handleExceptions = true, ...httpOptions } = options;
  let responder: Responder;
  try {
    if (typeof handleExceptions !== "boolean")
      throwInvalidArgument("a boolean as handleExceptions", handleExceptions);
    responder = new Responder(toSettings(httpOptions), recognizeFastifyError);
    if (endpoints) mountEndpoints(app, endpoints, responder.settings, prefix, guards);
  } catch (thrown) {
    return done(thrown as Error);
  }

  const respondersByOptions = new WeakMap<object, Responder>();
  function getRouteResponder(
    routeOptions: ResponseOptions<never, never, ErrorFormat> | undefined,
  ): Responder {
    if (!routeOptions) return responder;
    if (!respondersByOptions.has(routeOptions)) {
      respondersByOptions.set(routeOptions, responder.withOptions(routeOptions));
    }
    return respondersByOptions.get(routeOptions)!;
  }
  const getRequestResponder = (request: FastifyRequest): Responder =>
    getRouteResponder(request.routeOptions.config?.results);

  (app as InstanceWithScope)[PLUGIN_SCOPE] = app;
  const isInThisScope = (instance: InstanceWithScope): boolean => instance[PLUGIN_SCOPE] === app;

  app.addHook("onRoute", function (route) {
    if (!isInThisScope(this)) return;
    route.handler = wrapRouteHandler(
      route.handler,
      getRouteResponder(route.config?.results),
      handleExceptions,
    );
    wrapRouteValidators(route, this);
    // An app that keeps its own error handling also keeps its own hooks until the other `onRoute` hooks have run.
    if (handleExceptions) setUpRouteHooks(route);
    else catchRouteFailures(route);
    // This waits because the `onRoute` hooks of later plugins may add more hooks.
    this.after(() => setUpRouteHooks(route));
    route.config = { ...route.config, [HAS_WRITE_HOOK]: true } as never;
  });

  // This handles `reply.send(result)`, for example in a hook, and the routes that were added before this plugin.
  const convertResultPayload: preSerializationHookHandler = (request, reply, payload, next) => {
    const result = wrapErrorPayload(payload, reply);
    const isResultPayload = isResult(result) || result instanceof AsyncResultBase;
    if (!isResultPayload || !isInThisScope(request.server)) return next(null, payload);
    const canDefer = HAS_WRITE_HOOK in (request.routeOptions.config ?? {});
    reply.removeHeader("content-type");
    void Promise.resolve(prepareResultPayload(result, getRequestResponder(request), reply, canDefer)).then(
      (newPayload) => next(null, newPayload || {}),
      next,
    );
  };
  app.addHook("preSerialization", excludeFromWrapping(convertResultPayload));
  enableResultsInHooks(app);
  endStreamsOnClose(app);

  const sendThrown = (thrown: unknown, reply: FastifyReply): void =>
    sendException(getRequestResponder(reply.request), thrown, reply);
  setFailureSender(app, handleExceptions ? undefined : sendThrown);
  if (!handleExceptions) return done();

  app.setErrorHandler((thrown, _request, reply) => sendThrown(thrown, reply));
  try {
    app.setNotFoundHandler((_request, reply) => {
      void reply.send(
        prepareReply(reply, responder.replyToFrameworkError({ error: NO_ROUTE }, new FastifyExchange(reply))),
      );
    });
  } catch (thrown) {
    // Fastify allows one not-found handler per prefix, and has no way to check for one. An existing handler is kept.
    if (!/already set/.test((thrown as Error).message)) return done(thrown as Error);
  }
  done();
}

/** Wraps the route's hooks, and makes `writeDeferredSuccess` its last `preSerialization` hook. */
function setUpRouteHooks(route: RouteOptions): void {
  route.preSerialization = [route.preSerialization ?? []]
    .flat()
    .filter((hook) => hook !== writeDeferredSuccess);
  wrapRouteHooks(route);
  route.preSerialization.push(writeDeferredSuccess);
}

function sendException(responder: Responder, thrown: unknown, reply: FastifyReply): void {
  const exchange = new FastifyExchange(reply);
  if (hasResponseStarted(reply)) return handleLateOutcome(responder, { thrown }, exchange, reply.raw);
  const origin = {
    middlewareStatusField: hasReachedHandler(reply) ? undefined : "statusCode",
    responseStatus: reply.statusCode,
  } as const;
  void reply.send(prepareReply(reply, responder.replyToThrown(thrown, exchange, origin)));
}

/**
 * A Fastify plugin that lets route handlers return Results. Unless `handleExceptions` is `false`, it also responds to
 * unknown routes and to exceptions. Await its registration before you add routes.
 */
export const fastifyResults: FastifyPluginCallback<FastifyResultsOptions<ErrorFormat>> =
  /* @__PURE__ */ Object.assign(registerPlugin, {
    // These are the properties that fastify-plugin sets. They make the plugin's hooks apply to the whole app.
    [Symbol.for("skip-override")]: true,
    [Symbol.for("fastify.display-name")]: "resultant",
    [Symbol.for("plugin-meta")]: { name: "resultant", fastify: "5.x" },
  });

/**
 * Returns a signal that aborts if the client disconnects before the response is complete. Use it to cancel work.
 * Fastify's own `request.signal` is different: it can also abort when the request body has been read.
 */
export const disconnectSignal = (reply: FastifyReply): AbortSignal => getDisconnectSignal(reply.raw);
