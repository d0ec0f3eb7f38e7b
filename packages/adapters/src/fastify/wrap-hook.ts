// Fastify ignores what most hooks return, so a hook that returns a failure would let the request through. The
// wrappers in this file reject the request instead.

import { Success } from "@resultant/domain-abstractions";
import { isThenable } from "@resultant/domain-abstractions/internal";
import { extractDomainError } from "@resultant/http/internal";
import type { FastifyReply, RouteOptions } from "fastify";
import { type AccessDecision, getRejection, shouldApplyDecision, toAccessDecision } from "../access-decision";
import { trySendFailure } from "./send-failure";

export type HookFunction = (...args: unknown[]) => unknown;

/**
 * Marks a scope in which any installed copy of this library has registered its plugin. Outside such a scope, a hook's
 * failure still rejects the request, but its success is left to Fastify.
 */
export const PLUGIN_REGISTERED: unique symbol = Symbol.for("resultant.fastify.heeds");

type HookName = "onRequest" | "preParsing" | "preValidation" | "preHandler" | "preSerialization";

/** The name of a hook, or `auth` for a check that is passed to `@fastify/auth`. */
type HookKind = HookName | "auth";

/** The hooks that are wrapped, each with the index of its `done` parameter. */
const DONE_INDEX_BY_HOOK: Readonly<Record<HookName, number>> = {
  onRequest: 2,
  preParsing: 3,
  preValidation: 2,
  preHandler: 2,
  preSerialization: 3,
};

/** This library's own hooks, and the wrappers themselves, which come back here when Fastify adds a `HEAD` route. */
const excludedHooks = new WeakSet<object>();

const hooksByWrapper = new WeakMap<object, unknown>();

/** Marks a hook that never returns a Result, and so needs no wrapper. */
export function excludeFromWrapping<Hook extends object>(hook: Hook): Hook {
  excludedHooks.add(hook);
  return hook;
}

/** Wraps a hook so that returning a failure has the same effect as throwing it. `name` is the name for `addHook`. */
export function wrapHook(name: string, hook: unknown): unknown {
  return Object.hasOwn(DONE_INDEX_BY_HOOK, name) ? createHookWrapper(hook, name as HookName) : hook;
}

/** Wraps the hooks in a route's options. */
export function wrapRouteHooks(route: RouteOptions): void {
  const hooks = route as unknown as Record<string, unknown>;
  for (const name of Object.keys(DONE_INDEX_BY_HOOK)) {
    if (hooks[name]) hooks[name] = wrapHook(name, hooks[name]);
  }
}

/** Puts the app's own hooks back in a route's options. Call it only after Fastify has copied the wrappers from there. */
export function unwrapRouteHooks(route: RouteOptions): void {
  const hooks = route as unknown as Record<string, unknown>;
  for (const name of Object.keys(DONE_INDEX_BY_HOOK)) {
    if (hooks[name]) hooks[name] = unwrapHook(hooks[name]);
  }
}

const unwrapHook = (hook: unknown): unknown =>
  Array.isArray(hook) ? hook.map(unwrapHook) : (hooksByWrapper.get(hook as object) ?? hook);

/** Wraps the `auth` decorator of `@fastify/auth`, so that the checks passed to it are wrapped like hooks. */
export function wrapAuthDecorator(auth: HookFunction): HookFunction {
  if (typeof auth !== "function") return auth;
  return function (this: unknown, checks, ...rest) {
    return auth.call(this, createHookWrapper(checks, "auth"), ...rest);
  };
}

/** Wraps a hook, or each hook in an array. */
function createHookWrapper(hook: unknown, kind: HookKind): unknown {
  if (Array.isArray(hook)) return hook.map((each) => createHookWrapper(each, kind));
  if (typeof hook !== "function" || excludedHooks.has(hook)) return hook;
  const target = hook as HookFunction;
  const doneIndex = kind === "auth" ? 2 : DONE_INDEX_BY_HOOK[kind];
  function wrapper(this: unknown, ...args: unknown[]): unknown {
    // A plugin may call a route's hook directly, without `done`.
    return args.length > doneIndex ? runHook(target, this, args, kind, doneIndex) : target.apply(this, args);
  }
  // Fastify checks a hook's name, its length and whether it is async, and plugins put marks on their own hooks. So the
  // wrapper inherits from the hook. A proxy would do the same, but is much slower to call.
  Object.setPrototypeOf(wrapper, hook);
  Object.defineProperties(wrapper, { name: { value: hook.name }, length: { value: hook.length } });
  hooksByWrapper.set(wrapper, hook);
  return excludeFromWrapping(wrapper);
}

/** Calls a hook, and continues or rejects the request according to the Result that it returns. */
function runHook(
  hook: HookFunction,
  thisArg: unknown,
  args: unknown[],
  kind: HookKind,
  doneIndex: number,
): unknown {
  const reply = args[1] as FastifyReply;
  const done = args[doneIndex] as HookFunction;
  const payload = doneIndex === 3 ? args[2] : undefined;
  let hasCalledDone = false;
  let isDecisionApplied = false;
  const trackedDone = (...doneArgs: unknown[]): void => {
    hasCalledDone = true;
    if (!isDecisionApplied && !(doneArgs[0] && trySendHookFailure(doneArgs[0], kind, reply)))
      done(...doneArgs);
  };

  let returned: unknown;
  try {
    returned =
      doneIndex === 3
        ? hook.call(thisArg, args[0], reply, payload, trackedDone)
        : hook.call(thisArg, args[0], reply, trackedDone);
  } catch (thrown) {
    return rejectRequest(thrown, kind, reply);
  }
  // The reply is checked first because it is also a thenable, which resolves once it has been sent.
  if (returned === reply || returned === undefined || returned === payload) return returned;
  if (isThenable(returned)) {
    return Promise.resolve(returned).then(
      (resolved) => {
        if (resolved === undefined || resolved === payload || reply.sent) return resolved;
        return applyAsyncHookResult(resolved, hook, kind, reply);
      },
      (thrown) => rejectRequest(thrown, kind, reply),
    );
  }

  const decision = toHookDecision(returned, hook, kind, reply);
  const takesDone = hook.length > doneIndex;
  if (!shouldApplyDecision(decision, takesDone)) return returned;
  // This waits for a microtask, because a `reply.send(result)` inside the hook needs one to take effect.
  queueMicrotask(() => {
    if (hasCalledDone || reply.sent) return;
    trackedDone(getRejection(decision));
    isDecisionApplied = true;
  });
  return undefined;
}

/** Rejects the request if the value of an async hook says so. Otherwise, returns the value to pass to Fastify. */
function applyAsyncHookResult(
  resolved: unknown,
  hook: HookFunction,
  kind: HookKind,
  reply: FastifyReply,
): unknown {
  const decision = toHookDecision(resolved, hook, kind, reply);
  if (decision === undefined) return resolved;
  if (decision === "allow") return undefined;
  if (decision === "deny" && kind !== "auth") {
    // Fastify continues whatever an async hook returns, and a hook that looks up an optional user relies on that.
    warnAboutFalsySuccess(hook, kind);
    return undefined;
  }
  return rejectRequest(getRejection(decision), kind, reply);
}

/**
 * Throws `reason`, unless it is a failure that has been sent. It then returns a promise that never settles, because
 * Fastify would run the next hook and the handler while an `onSend` hook is still working on the response.
 */
function rejectRequest(reason: unknown, kind: HookKind, reply: FastifyReply): Promise<never> {
  if (!trySendHookFailure(reason, kind, reply)) throw reason;
  return new Promise(() => undefined);
}

/** The failure of one `@fastify/auth` check is not sent, because another check may still allow the request. */
const trySendHookFailure = (reason: unknown, kind: HookKind, reply: FastifyReply): boolean =>
  kind !== "auth" && trySendFailure(reason, reply);

function toHookDecision(
  returned: unknown,
  hook: HookFunction,
  kind: HookKind,
  reply: FastifyReply,
): AccessDecision {
  const hasPlugin = PLUGIN_REGISTERED in Object(reply.server);
  if (kind === "preSerialization") {
    // This hook returns the new payload. Only a failure, an error or a success without a value is a decision.
    const isDecision =
      returned instanceof Success ? returned.value === undefined : extractDomainError(returned);
    return hasPlugin && isDecision ? toAccessDecision(returned) : undefined;
  }
  const decision = toAccessDecision(returned);
  const isFailure = typeof decision === "object";
  // The failure is not replaced by an `Error`, because the app's own error handler may read it.
  if (isFailure && !hasPlugin) warnAboutMissingPlugin(hook, kind);
  return hasPlugin || isFailure ? decision : undefined;
}

const warnedHooks = new WeakSet<HookFunction>();

function warnOnce(hook: HookFunction, message: string): void {
  if (warnedHooks.has(hook)) return;
  warnedHooks.add(hook);
  console.warn(message);
}

function warnAboutMissingPlugin(hook: HookFunction, kind: HookKind): void {
  warnOnce(
    hook,
    `The ${kind} hook ${hook.name || "(anonymous)"} returned a failure, but fastifyResults is not registered for ` +
      "this route. Fastify's error handler gets the failure itself, which is not an Error. To respond with the " +
      "failure's status, call await app.register(fastifyResults) before you add routes.",
  );
}

function warnAboutFalsySuccess(hook: HookFunction, kind: HookKind): void {
  warnOnce(
    hook,
    `The async ${kind} hook ${hook.name || "(anonymous)"} returned a success whose value is false, null, 0 or "", ` +
      "and the request was allowed. To reject the request, return a failure, for example with ensure. To allow it, " +
      "return Result.success() or nothing.",
  );
}
