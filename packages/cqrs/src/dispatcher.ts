import type { AsyncResult } from "@resultant/domain-abstractions";
import { AsyncResultBase, RethrowHook, getSignal } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { assertArray, throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import { logAfterHookError, runWithAfterHook } from "./after-hook";
import {
  checkDependencies,
  type Context,
  extendScope,
  type InternalSendOptions,
  ON_THROWN,
  RequestContext,
  type RequestScope,
} from "./context";
import type {
  AfterBehaviorsInferred,
  AnyBehavior,
  AnyHandler,
  BehaviorError,
  CheckHandlers,
  Send,
  SendOptions,
} from "./dispatcher-types";
import { normalizeHandler } from "./handler";
import { Pipeline } from "./pipeline";
import { UnitOfWork } from "./unit-of-work";

/** The options of `createDispatcher`. */
export interface DispatcherOptions<Handlers, Behaviors, Dependencies> {
  /** The handlers. Each key is the name to pass to `send`. */
  readonly handlers: Handlers &
    AfterBehaviorsInferred<Behaviors, CheckHandlers<Handlers, Dependencies, Behaviors>>;
  /** The behaviors that wrap every request. The first one is the outermost. */
  readonly behaviors?: {
    readonly [Index in keyof Behaviors]: Behaviors[Index] & AnyBehavior<NoInfer<Dependencies>>;
  };
  /** The app's dependencies. They become members of every context. */
  readonly context?: Dependencies;
  /** Is called when an `after` hook throws or returns a failure. The default logs with `console.error`. */
  readonly onError?: (error: DomainError, name: string) => void;
  /**
   * Is called first with each exception, including one that `try` has caught. If it throws, the request ends like a
   * cancelled one: the transaction rolls back, no error is logged or traced, and `send` rejects with what was thrown.
   * In Next.js, pass `unstable_rethrow`.
   */
  readonly rethrow?: ((thrown: unknown) => void) | undefined;
}

/** Sends requests to their handlers. */
export interface Dispatcher<Handlers, BehaviorErrors extends DomainError = never, Dependencies = unknown> {
  /**
   * Runs a request through the behaviors and its handler. An exception becomes a failure, so it rejects only when
   * `signal` is aborted or `rethrow` throws. It throws a `TypeError` if no handler has the name.
   */
  readonly send: Send<Handlers, BehaviorErrors, SendOptions<Dependencies>>;
  /** The names of the handlers. */
  readonly names: readonly (keyof Handlers & string)[];
  /** Exists only for the compiler. */
  readonly "~types"?: { readonly handlers: Handlers; readonly added: BehaviorErrors };
}

/**
 * Creates a dispatcher, which has one typed `send` for all the handlers. It validates each input, turns exceptions
 * into failures, and runs the behaviors around each request.
 */
export function createDispatcher<
  Handlers extends object,
  Dependencies extends object = object,
  OptionKeys extends keyof DispatcherOptions<never, never, never> = never,
  Behaviors extends readonly unknown[] | [] = "behaviors" extends OptionKeys ? unknown[] : [],
>(
  options: DispatcherOptions<Handlers, Behaviors, Dependencies> & Partial<Record<OptionKeys, unknown>>,
): Dispatcher<Handlers, BehaviorError<Behaviors>, Dependencies>;
export function createDispatcher(untypedOptions: object): object {
  const options = untypedOptions as DispatcherOptions<
    Record<string, AnyHandler>,
    readonly AnyBehavior<unknown>[],
    object
  >;
  if (getTypeTag(options?.handlers) !== "Object")
    throwInvalidArgument("{ handlers }, an object of handlers by name", options?.handlers);
  const { context = {}, behaviors: uncheckedBehaviors = [], onError = logAfterHookError, rethrow } = options;
  if (typeof onError !== "function") throwInvalidArgument("a function as onError", onError);
  if (rethrow !== undefined && typeof rethrow !== "function")
    throwInvalidArgument("a function as rethrow", rethrow);
  assertArray("an array of behaviors", uncheckedBehaviors);
  const behaviors = uncheckedBehaviors.map((behavior) =>
    typeof behavior === "function"
      ? behavior
      : throwInvalidArgument("a behavior: (request, next) => Result", behavior),
  );
  const handlers = new Map(
    Object.entries(options.handlers).map(([name, handler]) => [
      name,
      normalizeHandler(handler, `the handler ${name}`),
    ]),
  );
  const names = Object.freeze([...handlers.keys()]);
  const rootScope: RequestScope = {
    dependencies: checkDependencies(context),
    signal: undefined,
    unitOfWork: undefined,
  };
  const createContext = (scope: RequestScope): Context => new RequestContext(scope, sendInScope);

  /** Runs one request. Both `dispatcher.send` and `context.send` call this. */
  function sendInScope(
    parentScope: RequestScope,
    name: string,
    input: unknown,
    sendOptions?: SendOptions,
  ): AsyncResult<unknown> {
    const handler =
      handlers.get(name) ?? throwInvalidArgument(`the name of a handler (${names.join(", ")})`, name);
    let scope = UnitOfWork.activeScope(parentScope);
    if (sendOptions !== undefined) scope = extendScope(scope, getSignal(sendOptions), sendOptions.context);
    if (scope.mapThrown !== handler.mapThrown) scope = { ...scope, mapThrown: handler.mapThrown };
    const pipeline = new Pipeline(name, handler, input, scope, behaviors, createContext);
    const pendingResult = handler.after ? runWithAfterHook(pipeline, scope, onError) : pipeline.run(scope);
    scope.unitOfWork?.trackRequest(pendingResult, handler.kind);
    // The outermost `send` rejects on a cancellation. A nested one that nobody awaits must not crash the process with
    // an unhandled rejection.
    if (parentScope.signal || parentScope.rethrowHook) pendingResult.catch(() => {});
    return new AsyncResultBase(pendingResult);
  }

  function send(
    name: string,
    input: unknown,
    sendOptions?: SendOptions & InternalSendOptions,
  ): AsyncResult<unknown> {
    const onThrown = sendOptions?.[ON_THROWN];
    const scope = onThrown ? { ...rootScope, onThrown } : rootScope;
    if (!rethrow) return sendInScope(scope, name, input, sendOptions);
    const rethrowHook = new RethrowHook(rethrow);
    // `rethrow` may have thrown in a place where the exception could not reach the caller, such as an `after` hook.
    return sendInScope({ ...scope, rethrowHook }, name, input, sendOptions).finally(() => {
      if (rethrowHook.firstRethrown) throw rethrowHook.firstRethrown.thrown;
    });
  }

  return Object.freeze({ send, names });
}
