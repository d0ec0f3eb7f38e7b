// The base class that makes an `AsyncResult` a promise, and keeps the awaiting caller in async stack traces.
//
// V8 finds that caller by following native promises and their callbacks. `await` subscribes to a native promise
// immediately, but to any other object only one microtask later, when it calls `then`. So an `AsyncResult` has two
// forms. A function that runs the user's code immediately, such as `AsyncResult.try`, returns a native promise with
// our prototype. Doing that for every step would make a chain a third slower, so a step such as `map` is a plain
// object that wraps a promise, and a chain waits one microtask before its first step.

import type { Awaitable, UnknownResult } from "../result-types";

/** Builds a step's result from its callback's awaited return value and from the result that the step received. */
export type FinishStep = (settled: never, input: never) => UnknownResult;

/** The original `Promise`, saved because some programs replace the global. */
export const NativePromise: PromiseConstructor = Promise;

/**
 * The key of the result that a step received. It is a symbol so that a copy of the step's fields does not reveal
 * the value from before a `map`.
 */
export const STEP_INPUT: unique symbol = Symbol();

/** A promise of the result `T`. Only a step has the fields below: the native form has none. */
export class ResultPromise<out T> {
  /** @internal The promise of what the step's callback returned. */
  declare readonly promise: Promise<unknown> | undefined;
  /** @internal It is called by the next step or by `then`, which saves one promise per step. */
  declare readonly finish: FinishStep | undefined;
  /** @internal */
  declare [STEP_INPUT]: UnknownResult | undefined;
  /** @internal The step's result, cached so that every `await` gets the same object. */
  declare result: UnknownResult | undefined;

  /** Handles an exception or a cancellation, and returns a plain promise. To handle a failure, use `recover`. */
  declare readonly catch: <OnException = never>(
    onException?: ((reason: unknown) => Awaitable<OnException>) | null,
  ) => Promise<T | OnException>;
  declare readonly [Symbol.toStringTag]: string;

  /**
   * @internal Without `finish`, this changes the prototype of `promise` and returns it, so it must be a promise
   * that the library created.
   */
  constructor(promise: Promise<unknown>, finish?: FinishStep) {
    if (!finish) return Object.setPrototypeOf(NativePromise.resolve(promise), new.target.prototype) as this;
    this.promise = promise;
    this.finish = finish;
    this[STEP_INPUT] = this.result = undefined;
  }

  then<OnResult = T, OnException = never>(
    onResult?: ((result: T) => Awaitable<OnResult>) | null,
    onException?: ((reason: unknown) => Awaitable<OnException>) | null,
  ): Promise<OnResult | OnException> {
    // The callbacks are not wrapped: for stack traces, V8 can follow the callbacks of `await`, but not a function
    // of ours.
    return this.promise
      ? this.promise.then((settled) => this.getResult(settled) as T).then(onResult, onException)
      : (NativePromise.prototype.then.call(this, onResult, onException) as Promise<OnResult | OnException>);
  }

  /** @internal */
  getResult(settled: unknown): UnknownResult {
    return this.finish
      ? (this.result ??= this.finish(settled as never, this[STEP_INPUT] as never))
      : (settled as UnknownResult);
  }

  /** @internal Without this, JSON would write `{}`, and a failure would be lost silently. */
  toJSON(): never {
    throw new TypeError("JSON cannot represent an AsyncResult. Await it first.");
  }
}

Object.setPrototypeOf(ResultPromise.prototype, NativePromise.prototype);
