// Fastify offers no way to intercept an app's hooks, so this file patches `addHook` and `decorate`. An app may call
// those before it registers the plugin, so every Fastify instance is patched as soon as it is created.

import { channel, subscribe, unsubscribe } from "node:diagnostics_channel";
import type { FastifyInstance, RouteOptions } from "fastify";
import {
  type HookFunction,
  PLUGIN_REGISTERED,
  unwrapRouteHooks,
  wrapAuthDecorator,
  wrapHook,
  wrapRouteHooks,
} from "./wrap-hook";

/** The diagnostics channel on which Fastify publishes each new instance. */
const INITIALIZATION_CHANNEL = "fastify.initialization";
/** Marks an instance that any installed copy of this library has patched. */
const PATCHED = Symbol.for("resultant.fastify.wrapped");
/** The key under which the channel stores its current subscriber, so that another copy can find it. */
const SUBSCRIBER = Symbol.for("resultant.fastify.subscriber");

/** Lets the hooks of `app` and of its child scopes allow or reject a request by returning a Result. */
export function enableResultsInHooks(app: FastifyInstance): void {
  Object.assign(app, { [PLUGIN_REGISTERED]: true });
  if (PATCHED in app) return;
  console.warn(
    isSupportedVersion(app)
      ? "This Fastify app was created before resultant was loaded, so its existing hooks and app.auth() checks cannot " +
          "reject a request by returning a failure. Import resultant/fastify or resultant/nestjs before you create the app."
      : `This app runs on Fastify ${app.version}. Before Fastify 5, the hooks and app.auth() checks that were added ` +
          "before NestFactory.create cannot reject a request by returning a failure. Add them after it, make them " +
          "throw with throwIfFailure(), or upgrade to Fastify 5.",
  );
  patchInstance(app);
}

/** Makes `app` wrap every hook and every `@fastify/auth` check that is added from now on. */
function patchInstance(app: FastifyInstance): void {
  Object.assign(app, { [PATCHED]: true });
  const methods = app as unknown as Record<"addHook" | "decorate" | "auth", HookFunction>;
  const { addHook, decorate } = methods;

  methods.addHook = function (name, hook) {
    return addHook.call(this, name, wrapHook(name as string, hook));
  };
  methods.decorate = function (this: FastifyInstance, name, value, ...rest) {
    const decorator = isAuthDecorator(this, name) ? wrapAuthDecorator(value as HookFunction) : value;
    return decorate.call(this, name, decorator, ...rest);
  };
  if (app.hasDecorator("auth") && isAuthDecorator(app, "auth"))
    methods.auth = wrapAuthDecorator(methods.auth);

  const routes: RouteOptions[] = [];
  app.addHook("onRoute", function (route) {
    routes.push(route);
    // This waits for the other `onRoute` hooks, because they may add hooks to the route or search for a specific one.
    this.after(() => wrapRouteHooks(route));
  });
  // A plugin may keep a route's options, and search them for a specific hook later, for example to write API docs.
  app.addHook("onReady", (done) => {
    for (const route of routes.splice(0)) unwrapRouteHooks(route);
    done();
  });
}

const isSupportedVersion = (app: FastifyInstance): boolean => parseInt(app.version) >= 5;

const isAuthDecorator = (app: FastifyInstance, name: unknown): boolean =>
  name === "auth" && app.hasPlugin("@fastify/auth");

function onInstanceCreated(message: unknown): void {
  const { fastify } = message as { fastify: FastifyInstance };
  if (isSupportedVersion(fastify) && !(PATCHED in fastify)) patchInstance(fastify);
}

/**
 * Subscribes to the creation of Fastify instances, and unsubscribes any other copy of this library. A test runner
 * loads one copy per test file, and their subscriptions would keep all of those copies in memory.
 */
function patchFutureInstances(): void {
  const sharedChannel = channel(INITIALIZATION_CHANNEL) as { [SUBSCRIBER]?: typeof onInstanceCreated };
  const previousSubscriber = sharedChannel[SUBSCRIBER];
  subscribe(INITIALIZATION_CHANNEL, onInstanceCreated);
  if (previousSubscriber) unsubscribe(INITIALIZATION_CHANNEL, previousSubscriber);
  sharedChannel[SUBSCRIBER] = onInstanceCreated;
}

// The package declares `sideEffects: false`. A bundler still keeps this call whenever it keeps
// `enableResultsInHooks`, because both are in the same file.
patchFutureInstances();
