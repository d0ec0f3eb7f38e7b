import type { AsyncResult, Cancellable } from "@resultant/domain-abstractions";
import {
  ignoreRejection,
  isResult,
  isThenable,
  type RethrowHook,
} from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { throwInvalidArgument, isPlainObject, getTypeTag } from "@resultant/errors/internal";
import type { Send } from "./dispatcher-types";
import type { UnitOfWork } from "./unit-of-work";

/**
 * The second argument of a handler. `Dependencies` declares what the handler needs from the app, and `Sends` declares
 * the handlers that it sends requests to. `createDispatcher` does not compile unless it can supply both.
 *
 * @example
 * type PlaceOrderContext = Context<{ orders: Orders }, { reserveStock: typeof reserveStock }>;
 */
export type Context<Dependencies = unknown, Sends = unknown> = BaseContext<Sends> & Readonly<Dependencies>;

/** The members that every context has. */
export interface BaseContext<Sends = unknown> {
  /** The caller's signal. If the caller passed none, this is a signal that never aborts. */
  readonly signal: AbortSignal;
  /**
   * Sends a nested request, which has the same signal, dependencies and transaction as this one. A `signal` in the
   * options is an additional way to cancel the nested request.
   */
  readonly send: unknown extends Sends
    ? (name: string, input?: unknown, options?: Cancellable) => AsyncResult<unknown>
    : Send<Sends, never, Cancellable>;
  /** Exists only for the compiler. */
  readonly "~sends"?: Sends;
}

/**
 * The internal state behind a context. It is immutable: a behavior that adds to it gets a new scope, so one request
 * never sees the additions of another.
 */
export interface RequestScope {
  readonly dependencies: object;
  readonly signal: AbortSignal | undefined;
  /** The transaction that the request runs in, if any. */
  readonly unitOfWork: UnitOfWork | undefined;
  /** The `mapThrown` of the request's handler. `transactional` applies it to an exception from the commit. */
  readonly mapThrown?: ((thrown: unknown) => DomainError | undefined) | undefined;
  /**
   * Is called with each exception before it becomes a failure. If the exception is not a real error, this function
   * can abort the signal, so that the request is cancelled instead.
   */
  readonly onThrown?: ((thrown: unknown) => void) | undefined;
  /** Calls the dispatcher's `rethrow` option. A request shares it with its nested requests. */
  readonly rethrowHook?: RethrowHook | undefined;
}

/** The key of the `send` option that sets `RequestScope.onThrown`. */
export const ON_THROWN: unique symbol = Symbol.for("resultant.onThrown");

/** The options of `send` that only this library's integrations use, such as the BullMQ processor. */
export interface InternalSendOptions {
  readonly [ON_THROWN]?: RequestScope["onThrown"];
}

type SendInScope = (
  scope: RequestScope,
  name: string,
  input: unknown,
  options?: Cancellable,
) => AsyncResult<unknown>;

/**
 * The context that handlers and behaviors receive. The dependencies are its own properties. `signal` and `send` are
 * getters, so they are created only when they are read.
 */
export class RequestContext implements BaseContext {
  readonly #scope: RequestScope;
  readonly #sendInScope: SendInScope;
  #fallbackSignal: AbortSignal | undefined;

  constructor(scope: RequestScope, sendInScope: SendInScope) {
    this.#scope = scope;
    this.#sendInScope = sendInScope;
    Object.assign(this, scope.dependencies);
  }

  /** Returns the scope behind a context, or `undefined` if this copy of the library did not create the context. */
  static getScope(context: object): RequestScope | undefined {
    return #scope in context ? context.#scope : undefined;
  }

  // Creating a signal takes longer than all the rest of a `send`.
  get signal(): AbortSignal {
    return this.#scope.signal ?? (this.#fallbackSignal ??= new AbortController().signal);
  }

  get send(): BaseContext["send"] {
    return (name, input, options) => this.#sendInScope(this.#scope, name, input, options);
  }
}

/** Returns a copy of `scope` that has more dependencies, and that `signal` also cancels. */
export function extendScope(
  scope: RequestScope,
  signal: AbortSignal | undefined,
  additions: object | undefined,
): RequestScope {
  return {
    dependencies:
      additions === undefined
        ? scope.dependencies
        : { ...scope.dependencies, ...checkDependencies(additions) },
    signal: combineSignals(scope.signal, signal),
    unitOfWork: scope.unitOfWork,
    mapThrown: scope.mapThrown,
    onThrown: scope.onThrown,
    rethrowHook: scope.rethrowHook,
  };
}

function combineSignals(
  first: AbortSignal | undefined,
  second: AbortSignal | undefined,
): AbortSignal | undefined {
  if (first && second && first !== second) return AbortSignal.any([first, second]);
  return second ?? first;
}

/**
 * Throws if `dependencies` is a Result or a promise. Spreading one into the context would lose its contents, and the
 * request would continue without those dependencies. `source` tells the user where the value came from.
 */
export function assertNotResultOrPromise(dependencies: unknown, source: string): void {
  if (!isResult(dependencies) && !isThenable(dependencies)) return;
  ignoreRejection(dependencies);
  throw new TypeError(`Expected a plain object of dependencies ${source}, not a Result or a promise.`);
}

/** Returns `dependencies`, or throws a `TypeError` if they cannot be added to a context. */
export function checkDependencies(dependencies: object): object {
  if (getTypeTag(dependencies) !== "Object")
    throwInvalidArgument("an object of dependencies for the context", dependencies);
  // Only own properties are copied, so a class instance would lose its methods.
  if (!isPlainObject(dependencies)) {
    throw new TypeError(
      "The context must be a plain object. Put a class instance under a name, as in { services }.",
    );
  }
  for (const name of ["signal", "send", "__proto__"]) {
    if (Object.hasOwn(dependencies, name))
      throw new TypeError(`The context has its own "${name}". Rename that dependency.`);
  }
  return dependencies;
}
