import type { DomainError, StatusLike } from "@resultant/errors";
import { brand } from "@resultant/errors/internal";
import { isFailureWithCode } from "../by-code";
import type { Failure, Success } from "../outcomes";
import type { Result } from "../result";
import type * as Types from "../result-types";
import type {
  AnyAsyncResult,
  AnyResult,
  Awaitable,
  ErrorIn,
  LazyError,
  UnknownResult,
  ValueIn,
} from "../result-types";
import type { AsyncResult } from "./async-result";
import { type FinishStep, STEP_INPUT, ResultPromise } from "./promised";

type Callback<In = unknown> = (input: In) => unknown;

const isSuccess = (result: UnknownResult): boolean => result.isSuccess;
const isFailure = (result: UnknownResult): boolean => result.isFailure;

/**
 * The methods of `AsyncResult`. Each has a public signature (see `result-types.ts`), followed by an implementation
 * with simple types.
 */
export class AsyncResultBase<out T = void, out E extends DomainError = DomainError> extends ResultPromise<
  Result<T, E>
> {
  /** For the compiler only. */
  declare readonly "~value": T;
  /** For the compiler only. */
  declare readonly "~error": E;

  /**
   * @internal Adds a step to the chain. If `applies` is true for the current result, it calls `fn` with the value
   * or error, awaits what that returns, and passes it to `finish` to get the next result. Otherwise the result is
   * passed on.
   */
  addStep(
    applies: (result: UnknownResult) => boolean,
    fn: Callback<never>,
    finish: FinishStep,
  ): AnyAsyncResult {
    const next: AsyncResultBase = new AsyncResultBase(
      (this.promise ?? this).then((settled: unknown) => {
        const input = (next[STEP_INPUT] = this.getResult(settled));
        return applies(input) ? fn(input.held as never) : void (next.result = input);
      }),
      finish,
    );
    return next;
  }

  /** Transforms the value. For a step that can fail, use `bind`. */
  map<R extends AnyAsyncResult, U, N = never>(
    this: R,
    fn: ((value: R["~value"]) => Awaitable<U>) &
      Types.RejectResult<N, "Use bind for a callback that returns a Result">,
  ): AsyncResult<U, R["~error"]>;
  map(fn: Callback): AnyAsyncResult {
    return this.addStep(isSuccess, fn, (value, r: Success<unknown>) => r.mappedTo(value));
  }

  /** Continues with a step that can fail. */
  bind<R extends AnyAsyncResult, Next extends Awaitable<AnyResult>, W = never>(
    this: R,
    fn: Types.AsyncBindCallback<R["~value"], Next, W>,
  ): AsyncResult<ValueIn<Awaited<Next>> | Types.InferExpectedValue<W>, R["~error"] | ErrorIn<Awaited<Next>>>;
  bind(fn: Callback): AnyAsyncResult {
    return this.addStep(isSuccess, fn, (next, r: Success<unknown>) => r.followedBy(next));
  }

  /** Fails with `error` unless the predicate returns true. A type guard narrows the value. */
  ensure<R extends AnyAsyncResult, U extends R["~value"], F extends DomainError>(
    this: R,
    predicate: (value: R["~value"]) => value is U,
    error: LazyError<F>,
  ): AsyncResult<U, R["~error"] | F>;
  ensure<R extends AnyAsyncResult, F extends DomainError>(
    this: R,
    predicate: (value: R["~value"]) => Awaitable<boolean>,
    error: LazyError<F>,
  ): AsyncResult<R["~value"], R["~error"] | F>;
  ensure(predicate: Callback, error: LazyError<DomainError>): AnyAsyncResult {
    return this.addStep(isSuccess, predicate, (holds, r: Success<unknown>) => r.ensure(() => holds, error));
  }

  /** Fails with `error` if the predicate returns true. */
  failIf<R extends AnyAsyncResult, F extends DomainError>(
    this: R,
    predicate: (value: R["~value"]) => Awaitable<boolean>,
    error: LazyError<F>,
  ): AsyncResult<R["~value"], R["~error"] | F>;
  failIf(predicate: Callback, error: LazyError<DomainError>): AnyAsyncResult {
    return this.addStep(isSuccess, predicate, (holds, r: Success<unknown>) => r.failIf(() => holds, error));
  }

  /**
   * Runs a step that can fail. If it fails, the chain continues with its failure. Otherwise the current value is
   * kept.
   */
  check<R extends AnyAsyncResult, Next extends Awaitable<AnyResult>>(
    this: R,
    fn: (value: R["~value"]) => Next,
  ): AsyncResult<R["~value"], R["~error"] | ErrorIn<Awaited<Next>>>;
  check(fn: Callback): AnyAsyncResult {
    return this.addStep(isSuccess, fn, (checked, r: Success<unknown>) =>
      r.check((): UnknownResult => checked),
    );
  }

  /** Runs a side effect on the value, and waits for it. For one that can fail, use `check`. */
  tap<R extends AnyAsyncResult, N = never>(
    this: R,
    fn: ((value: R["~value"]) => unknown) &
      Types.RejectResult<N, "Use check for a callback that returns a Result">,
  ): AsyncResult<R["~value"], R["~error"]>;
  tap(fn: Callback): AnyAsyncResult {
    return this.addStep(isSuccess, fn, (returned, r: Success<unknown>) => r.tap(() => returned));
  }

  /** Runs a side effect on the error, and waits for it. */
  tapError<R extends AnyAsyncResult, N = never>(
    this: R,
    fn: ((error: R["~error"]) => unknown) &
      Types.RejectResult<N, "Use recover for a callback that returns a Result">,
  ): AsyncResult<R["~value"], R["~error"]>;
  tapError(fn: Callback<DomainError>): AnyAsyncResult {
    return this.addStep(isFailure, fn, (returned, r: Failure) => r.tapError(() => returned));
  }

  /** Replaces the error with the one that `fn` returns. The metadata is kept. */
  mapError<R extends AnyAsyncResult, F extends Awaitable<DomainError>>(
    this: R,
    fn: (error: R["~error"]) => F,
  ): AsyncResult<R["~value"], Extract<Awaited<F>, DomainError>>;
  mapError(fn: Callback<DomainError>): AnyAsyncResult {
    return this.addStep(isFailure, fn, (error, r: Failure) => r.withError(error));
  }

  /** Replaces any failure with what `fn` returns: a Result or a plain value. */
  recover<R extends AnyAsyncResult, Out, N = never>(
    this: R,
    fn: ((error: R["~error"]) => Out) & Types.DetectResult<N>,
  ): AsyncResult<R["~value"] | Types.CallbackValue<Awaited<Out>, N>, Types.CallbackError<Awaited<Out>, N>>;
  recover(fn: Callback<DomainError>): AnyAsyncResult {
    return this.addStep(isFailure, fn, (next, r: Failure) => r.replacedBy(next, "recover"));
  }

  /** Recovers from one code or several, and removes them from the type. It does not look inside a validation list. */
  recoverFrom<R extends AnyAsyncResult, Code extends R["~error"]["code"], Out, N = never>(
    this: R,
    code: Code | readonly Code[],
    fn: ((error: Types.WithCode<R["~error"], Code>) => Out) & Types.DetectResult<N>,
  ): AsyncResult<
    R["~value"] | Types.CallbackValue<Awaited<Out>, N>,
    Types.WithoutCode<R["~error"], Code> | Types.CallbackError<Awaited<Out>, N>
  >;
  recoverFrom(code: string | readonly string[], fn: Callback<never>): AnyAsyncResult {
    return this.addStep(
      (r) => isFailureWithCode(r, code),
      fn,
      (next, r: Failure) => r.replacedBy(next, "recoverFrom"),
    );
  }

  /** Sets the status, as `Result`'s `withStatus` does. */
  withStatus<R extends AnyAsyncResult>(this: R, status: StatusLike): AsyncResult<R["~value"], R["~error"]>;
  withStatus(status: StatusLike): AnyAsyncResult {
    return new AsyncResultBase(this.then((r) => r.withStatus(status)));
  }

  /** Adds a metadata entry for logs and traces, to a success or a failure. Metadata is never sent to clients. */
  withMetadata<R extends AnyAsyncResult>(
    this: R,
    key: string,
    value: unknown,
  ): AsyncResult<R["~value"], R["~error"]>;
  withMetadata(key: string, value: unknown): AnyAsyncResult {
    return new AsyncResultBase(this.then((r) => r.withMetadata(key, value)));
  }

  /** Runs `fn` after a success, a failure or an exception, and waits for it. */
  finally(fn?: (() => unknown) | null): AsyncResult<T, E> {
    return new AsyncResultBase(this.then().finally(fn));
  }

  /** Calls `onSuccess` with the value or `onFailure` with the error, and returns what that function returns. */
  match<R extends AnyAsyncResult, A, B>(
    this: R,
    onSuccess: (value: R["~value"]) => A,
    onFailure: (error: R["~error"]) => B,
  ): Promise<Awaited<A | B>>;
  match(onSuccess: Callback, onFailure: Callback<DomainError>): Promise<unknown> {
    return this.then((r: UnknownResult) => r.match(onSuccess, onFailure));
  }

  /**
   * Like `match`, but with one handler for each error code. Every code needs a handler, unless `_` handles the
   * rest.
   */
  matchCode<
    R extends AnyAsyncResult,
    A,
    Keys extends string,
    Handlers extends Types.CodeHandlers<R["~error"], Keys>,
  >(
    this: R,
    onSuccess: (value: R["~value"]) => A,
    handlers: Types.MissingHandlers<R["~error"], Keys> & Record<Keys, unknown> & Handlers,
  ): Promise<Awaited<A | Types.HandlerReturnType<Handlers>>>;
  matchCode(onSuccess: Callback, handlers: object): Promise<unknown> {
    return this.then((r: UnknownResult) => r.matchCode(onSuccess, handlers as { _: Callback }));
  }

  /** Returns the value, or `fallback` for a failure. */
  getValueOrDefault<R extends AnyAsyncResult>(this: R): Promise<R["~value"] | undefined>;
  getValueOrDefault<R extends AnyAsyncResult>(this: R, fallback: R["~value"]): Promise<R["~value"]>;
  getValueOrDefault<R extends AnyAsyncResult, D>(this: R, fallback: D): Promise<R["~value"] | D>;
  getValueOrDefault(fallback?: unknown): Promise<unknown> {
    return this.then((r: UnknownResult) => r.getValueOrDefault(fallback));
  }

  /** Returns the value, or for a failure, what `fn` returns for the error. */
  getValueOrElse<R extends AnyAsyncResult, D>(
    this: R,
    fn: (error: R["~error"]) => D,
  ): Promise<R["~value"] | Awaited<D>>;
  getValueOrElse(fn: Callback<DomainError>): Promise<unknown> {
    return this.then((r: UnknownResult) => r.getValueOrElse(fn));
  }

  /** Returns the metadata entry for `key` if it exists and passes `guard`, and otherwise `undefined`. */
  getMetadata<V>(key: string, guard: (value: unknown) => value is V): Promise<V | undefined> {
    return this.then((r: UnknownResult) => r.getMetadata(key, guard));
  }

  /** Resolves to the `Success`, or rejects with a `ResultError` that has the error's code and status. */
  throwIfFailure<R extends AnyAsyncResult>(this: R): Promise<Success<R["~value"]>>;
  throwIfFailure(): Promise<unknown> {
    return this.then((r: UnknownResult) => r.throwIfFailure());
  }

  [Symbol.asyncIterator](): AsyncIterator<Failure<E>, T> {
    const steps = this.then((r: UnknownResult) => r[Symbol.iterator]() as Iterator<Failure<E>, T>);
    return { next: () => steps.then((iterator) => iterator.next()) };
  }

  static {
    brand(this, "async");
    // With any other `constructor`, `await` would not treat this as a native promise.
    this.prototype.constructor = Promise;
  }
}

/**
 * Starts a chain from a Result or a promise of one. It waits one microtask first, for the reason given in
 * `result-promise.ts`.
 */
export const startChain = (
  given: unknown,
  check = (result: unknown) => result as UnknownResult,
): AnyAsyncResult => new AsyncResultBase(Promise.resolve(given).then(), check);
