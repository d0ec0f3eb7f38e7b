import { Failure, Result, ResultError } from "@resultant/domain-abstractions";
import {
  AsyncResultBase,
  isResult,
  applyMapThrown,
  onAbort,
  type UnknownResult,
  getSignal,
  runUntilAborted,
} from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { throwInvalidArgument, kindOf, getTypeTag } from "@resultant/errors/internal";
import { runSchema } from "@resultant/validation/internal";
import type { Next } from "./behavior";
import { assertNotResultOrPromise, type Context, extendScope, type RequestScope } from "./context";
import type { AnyBehavior } from "./dispatcher-types";
import type { NormalizedHandler } from "./handler";
import type { UnitOfWork } from "./unit-of-work";

/** The key under which `transactional` passes its unit of work to `next`. */
export const UNIT_OF_WORK: unique symbol = Symbol("unit of work");

/** Runs one request through the behaviors, and then through the steps of its handler up to `handle`. */
export class Pipeline {
  /** The input for the handler's steps. It is `undefined` until the input has passed the schema. */
  parsedInput: unknown;

  /**
   * `afterHookScope` starts as the scope of the request. It gains what the behaviors add, but nothing that is added
   * inside a transaction that the request begins, because the `after` hook runs when that transaction has ended.
   */
  constructor(
    readonly name: string,
    readonly handler: NormalizedHandler,
    private readonly input: unknown,
    public afterHookScope: RequestScope,
    private readonly behaviors: readonly AnyBehavior<unknown>[],
    readonly createContext: (scope: RequestScope) => Context,
  ) {}

  /**
   * Runs the behaviors from `behaviorIndex` on, and then the handler. Exceptions are caught at each level, so every
   * behavior gets a result from `next()`.
   */
  run(scope: RequestScope, behaviorIndex = 0): Promise<UnknownResult> {
    const { signal, unitOfWork } = scope;
    if (unitOfWork === this.afterHookScope.unitOfWork) this.afterHookScope = scope;
    if (behaviorIndex < this.behaviors.length) return this.runBehavior(scope, behaviorIndex);
    if (!unitOfWork) return runUntilAborted(signal, () => this.runHandler(scope));
    // In a transaction, even a cancelled request waits for its handler, which could otherwise write after the rollback.
    const pendingResult = this.runHandler(scope).finally(() => signal?.throwIfAborted());
    // Each run of the handler is tracked, because a behavior that retries or recovers would hide that this one failed.
    unitOfWork.trackRequest(pendingResult, this.handler.kind);
    return pendingResult;
  }

  /** Runs one behavior. Outside a transaction, it rejects at once on an abort that comes before `next` is called. */
  private runBehavior(scope: RequestScope, index: number): Promise<UnknownResult> {
    const { signal, unitOfWork } = scope;
    let hasCalledNext = false;
    const next = (additions?: object): unknown => {
      const innerScope = additions === undefined ? scope : applyAdditions(scope, additions);
      hasCalledNext = true;
      return new AsyncResultBase(this.run(innerScope, index + 1));
    };
    const pendingResult = this.callBehavior(this.behaviors[index]!, scope, next as Next);
    if (hasCalledNext || !signal || unitOfWork) return pendingResult;
    return new Promise((resolve, reject) => {
      const stopListening = onAbort(signal, () => {
        // Once `next` has been called, `next` itself rejects on a cancellation, unless a commit has already begun.
        if (!hasCalledNext) reject(signal.reason as Error);
      });
      pendingResult.finally(stopListening).then(resolve, reject);
    });
  }

  private async callBehavior(
    behavior: AnyBehavior<unknown>,
    scope: RequestScope,
    next: Next,
  ): Promise<UnknownResult> {
    const { name, handler, input } = this;
    try {
      scope.signal?.throwIfAborted();
      const request = { name, kind: handler.kind, input, context: this.createContext(scope) };
      const result: unknown = await behavior(request, next);
      return isResult(result)
        ? applyRethrow(result, scope)
        : throwInvalidArgument(
            `a Result from a behavior of ${name} (did you forget to return next()?)`,
            result,
          );
    } catch (thrown) {
      return captureException(thrown, scope);
    }
  }

  private async runHandler(scope: RequestScope): Promise<UnknownResult> {
    const { name, handler } = this;
    try {
      let { input } = this;
      scope.signal?.throwIfAborted();
      if (handler.input) {
        const parsed = await runSchema(handler.input, input, handler.rules);
        if (parsed.isFailure) return applyRethrow(parsed, scope);
        input = parsed.value;
      }
      this.parsedInput = input;

      const context = this.createContext(scope);
      if (handler.validate) {
        const failure = getHookFailure(await handler.validate(input, context), "validate", name);
        if (failure) return applyRethrow(failure, scope);
      }
      if (handler.before) {
        const failure = getHookFailure(await handler.before(input, context), "before", name);
        if (failure) return applyRethrow(failure, scope);
      }

      scope.signal?.throwIfAborted();
      const result = await handler.handle(input, context);
      return isResult(result)
        ? applyRethrow(result, scope)
        : throwInvalidArgument(`a Result from the handler of ${name}`, result);
    } catch (thrown) {
      const failure = captureException(thrown, scope, handler.mapThrown);
      // The exception may come from the database, and have aborted the transaction. That is also true in a query, and
      // when `mapThrown` has converted the exception.
      if (!(thrown instanceof ResultError)) scope.unitOfWork?.requireRollback(failure.error);
      return failure;
    }
  }
}

/** Returns the scope for the rest of the pipeline, given the argument of `next(additions)`. */
function applyAdditions(
  scope: RequestScope,
  additions: { signal?: AbortSignal; [UNIT_OF_WORK]?: UnitOfWork },
): RequestScope {
  assertNotResultOrPromise(additions, "in next()");
  // This is called for its check: it throws if `additions` is not an object, or if its `signal` is invalid.
  getSignal(additions);
  const { signal, [UNIT_OF_WORK]: unitOfWork = scope.unitOfWork, ...dependencies } = additions;
  return { ...extendScope(scope, signal, dependencies), unitOfWork };
}

/**
 * Returns the failure that a `validate` or `before` hook returned, or `undefined` if the request may continue. It
 * throws for a value that seems meant to stop the request but is not a Result, so that the handler does not run.
 */
function getHookFailure(returned: unknown, hookName: string, handlerName: string): Failure | undefined {
  if (returned instanceof Failure) return returned;
  const seemsToFail =
    returned === false ||
    looksLikeError(returned) ||
    (Array.isArray(returned) && returned.some(looksLikeError));
  if (seemsToFail) {
    throwInvalidArgument(
      `a Result or nothing from ${hookName} of ${handlerName} (to reject the request, return Result.failure)`,
      returned,
    );
  }
  return undefined;
}

/** Returns true for any kind of error, for a catalog's error factory, and for a failure, even one parsed from JSON. */
function looksLikeError(value: unknown): boolean {
  const kind = kindOf(value);
  if (kind === "error" || kind === "factory" || getTypeTag(value) === "Error") return true;
  if (typeof value !== "object" || value === null) return false;
  return (value as { isSuccess?: unknown }).isSuccess === false && "error" in value;
}

/**
 * Returns `result`, unless the `rethrow` option throws for it. A failure can contain an exception that `try` has
 * caught, and `rethrow` must be called with that exception too.
 */
function applyRethrow(result: UnknownResult, { rethrowHook }: RequestScope): UnknownResult {
  if (rethrowHook && result.isFailure) rethrowHook.run(result);
  return result;
}

/**
 * Turns an exception in a request into a failure. It throws instead if `rethrow` throws or the request is
 * cancelled.
 */
function captureException(
  thrown: unknown,
  scope: RequestScope,
  mapThrown?: RequestScope["mapThrown"],
): Failure {
  scope.rethrowHook?.run(thrown);
  scope.onThrown?.(thrown);
  scope.signal?.throwIfAborted();
  return exceptionToFailure(thrown, mapThrown);
}

/**
 * Converts an exception to a failure. A `ResultError` becomes the failure that it wraps. Any other exception becomes
 * the error that `mapThrown` returns, or else `Error.Exception`.
 */
export function exceptionToFailure(thrown: unknown, mapThrown: RequestScope["mapThrown"]): Failure {
  if (thrown instanceof ResultError) return Result.failure(thrown.error);
  try {
    return applyMapThrown(thrown, mapThrown) ?? Result.failure(DomainError.fromException(thrown));
  } catch (thrownByMapper) {
    return exceptionToFailure(thrownByMapper, undefined);
  }
}
