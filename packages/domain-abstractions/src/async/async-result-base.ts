import type { DomainError, StatusLike } from "@resultant/errors";
import { brand, kindOf } from "@resultant/errors/internal";
import { failedWith } from "../result/by-code";
import type { Failure } from "../result/failure";
import { isThenable } from "../result/guards";
import type { Result } from "../result/result";
import type * as Types from "../result/result-types";
import type {
  AnyAsyncResult,
  AnyResult,
  Awaitable,
  ErrorIn,
  LazyError,
  Outcome,
  ValueIn,
} from "../result/result-types";
import type { Success } from "../result/success";
import type { AsyncResult } from "./async-result";

type Callback<In = unknown> = (input: In) => unknown;

/** Goes on with what a callback gave: at once for a plain value, which saves a turn of the event loop. */
const after = <T>(returned: unknown, next: (value: never) => T): Awaitable<T> =>
  isThenable(returned) ? promiseOf(returned).then(next as (value: unknown) => T) : next(returned as never);

/** A thenable's own `then` need not return a promise. An `AsyncResult`'s does, so it needs no wrapping. */
const promiseOf = (pending: PromiseLike<unknown>): PromiseLike<unknown> =>
  kindOf(pending) ? pending : Promise.resolve(pending);

/** The methods of `AsyncResult`. Each has a signature for callers, then an implementation. */
export class AsyncResultBase<out T = void, out E extends DomainError = DomainError> implements PromiseLike<
  Result<T, E>
> {
  /** For the compiler only. */
  declare readonly "~value": T;
  /** For the compiler only. */
  declare readonly "~error": E;

  /** @internal */
  declare readonly promise: Promise<Outcome>;

  /** @internal */
  constructor(promise: Promise<Outcome>) {
    this.promise = promise;
  }

  then<A = Result<T, E>, B = never>(
    onResult?: ((result: Result<T, E>) => Awaitable<A>) | null,
    onException?: ((reason: unknown) => Awaitable<B>) | null,
  ): Promise<A | B> {
    return (this.promise as Promise<Result<T, E>>).then(onResult, onException);
  }

  /** @internal Each step waits for its callback, then leaves the decision to the method of `Result`. */
  step(next: (result: Outcome) => Awaitable<Outcome>): AnyAsyncResult {
    return new AsyncResultBase(this.promise.then(next));
  }

  /** Transforms the value. For a step that can fail, use `bind`. */
  map<R extends AnyAsyncResult, U, N = never>(
    this: R,
    fn: ((value: R["~value"]) => Awaitable<U>) &
      Types.NoResult<N, "Use bind for a callback that returns a Result">,
  ): AsyncResult<U, R["~error"]>;
  map(fn: Callback): AnyAsyncResult {
    return this.step((r) => (r.isFailure ? r : after(fn(r.value), (value) => r.mappedTo(value))));
  }

  /** Continues with a step that can fail. */
  bind<R extends AnyAsyncResult, Next extends Awaitable<AnyResult>>(
    this: R,
    fn: (value: R["~value"]) => Next,
  ): AsyncResult<ValueIn<Awaited<Next>>, R["~error"] | ErrorIn<Awaited<Next>>>;
  bind(fn: Callback): AnyAsyncResult {
    return this.step((r) => (r.isFailure ? r : after(fn(r.value), (next) => r.followedBy(next))));
  }

  /** Fails with `error` unless the predicate holds. A type guard narrows the value. */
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
    return this.step((r) =>
      r.isFailure ? r : after(predicate(r.value), (holds) => r.ensure(() => holds, error)),
    );
  }

  /** Fails with `error` if the predicate holds. */
  failIf<R extends AnyAsyncResult, F extends DomainError>(
    this: R,
    predicate: (value: R["~value"]) => Awaitable<boolean>,
    error: LazyError<F>,
  ): AsyncResult<R["~value"], R["~error"] | F>;
  failIf(predicate: Callback, error: LazyError<DomainError>): AnyAsyncResult {
    return this.step((r) =>
      r.isFailure ? r : after(predicate(r.value), (holds) => r.failIf(() => holds, error)),
    );
  }

  /** Runs a step that can fail. Passes on its failure, and otherwise keeps this value. */
  check<R extends AnyAsyncResult, Next extends Awaitable<AnyResult>>(
    this: R,
    fn: (value: R["~value"]) => Next,
  ): AsyncResult<R["~value"], R["~error"] | ErrorIn<Awaited<Next>>>;
  check(fn: Callback): AnyAsyncResult {
    return this.step((r) =>
      r.isFailure ? r : after(fn(r.value), (checked) => r.check((): Outcome => checked)),
    );
  }

  /** Runs a side effect on the value, and waits for it. For one that can fail, use `check`. */
  tap<R extends AnyAsyncResult, N = never>(
    this: R,
    fn: ((value: R["~value"]) => unknown) &
      Types.NoResult<N, "Use check for a callback that returns a Result">,
  ): AsyncResult<R["~value"], R["~error"]>;
  tap(fn: Callback): AnyAsyncResult {
    return this.step((r) => (r.isFailure ? r : after(fn(r.value), (returned) => r.tap(() => returned))));
  }

  /** Runs a side effect on the error, and waits for it. */
  tapError<R extends AnyAsyncResult, N = never>(
    this: R,
    fn: ((error: R["~error"]) => unknown) &
      Types.NoResult<N, "Use recover for a callback that returns a Result">,
  ): AsyncResult<R["~value"], R["~error"]>;
  tapError(fn: Callback<DomainError>): AnyAsyncResult {
    return this.step((r) => (r.isSuccess ? r : after(fn(r.error), (returned) => r.tapError(() => returned))));
  }

  /** Replaces the error. The metadata stays. */
  mapError<R extends AnyAsyncResult, F extends Awaitable<DomainError>>(
    this: R,
    fn: (error: R["~error"]) => F,
  ): AsyncResult<R["~value"], Extract<Awaited<F>, DomainError>>;
  mapError(fn: Callback<DomainError>): AnyAsyncResult {
    return this.step((r) => (r.isSuccess ? r : after(fn(r.error), (error) => r.withError(error))));
  }

  /** Replaces any failure with what `fn` gives: a Result or a plain value. */
  recover<R extends AnyAsyncResult, Out, N = never>(
    this: R,
    fn: ((error: R["~error"]) => Out) & Types.NoteResult<N>,
  ): AsyncResult<R["~value"] | Types.ValueFrom<Awaited<Out>, N>, Types.ErrorFrom<Awaited<Out>, N>>;
  recover(fn: Callback<DomainError>): AnyAsyncResult {
    return this.step((r) => (r.isSuccess ? r : after(fn(r.error), (next) => r.replacedBy(next, "recover"))));
  }

  /** Recovers from one code, and removes it from the type. It does not look inside a validation list. */
  recoverFrom<R extends AnyAsyncResult, Code extends R["~error"]["code"], Out, N = never>(
    this: R,
    code: Code,
    fn: ((error: Types.WithCode<R["~error"], Code>) => Out) & Types.NoteResult<N>,
  ): AsyncResult<
    R["~value"] | Types.ValueFrom<Awaited<Out>, N>,
    Types.WithoutCode<R["~error"], Code> | Types.ErrorFrom<Awaited<Out>, N>
  >;
  recoverFrom(code: string, fn: Callback<never>): AnyAsyncResult {
    return this.step((r) =>
      failedWith(r, code) ? after(fn(r.error as never), (next) => r.replacedBy(next, "recoverFrom")) : r,
    );
  }

  /** Sets the status, as `Result`'s `withStatus` does. */
  withStatus<R extends AnyAsyncResult>(this: R, status: StatusLike): AsyncResult<R["~value"], R["~error"]>;
  withStatus(status: StatusLike): AnyAsyncResult {
    return this.step((r) => r.withStatus(status));
  }

  /** Adds a note for logs and traces, to a success or a failure. */
  withMetadata<R extends AnyAsyncResult>(
    this: R,
    key: string,
    value: unknown,
  ): AsyncResult<R["~value"], R["~error"]>;
  withMetadata(key: string, value: unknown): AnyAsyncResult {
    return this.step((r) => r.withMetadata(key, value));
  }

  /** Runs `fn` after a success, a failure or an exception, and waits for it. */
  finally<R extends AnyAsyncResult>(this: R, fn: () => unknown): AsyncResult<R["~value"], R["~error"]>;
  finally(fn: () => unknown): AnyAsyncResult {
    return new AsyncResultBase(this.promise.finally(() => fn()));
  }

  /** Ends the chain with one function for each outcome. */
  match<R extends AnyAsyncResult, A, B>(
    this: R,
    onSuccess: (value: R["~value"]) => A,
    onFailure: (error: R["~error"]) => B,
  ): Promise<Awaited<A | B>>;
  match(onSuccess: Callback, onFailure: Callback<DomainError>): Promise<unknown> {
    return this.promise.then((r) => r.match(onSuccess, onFailure));
  }

  /** Ends the chain with one function per code. Every code needs one, unless `_` takes the rest. */
  matchCode<
    R extends AnyAsyncResult,
    A,
    Keys extends string,
    Handlers extends Types.CodeHandlers<R["~error"], Keys>,
  >(
    this: R,
    onSuccess: (value: R["~value"]) => A,
    handlers: Types.MissingHandlers<R["~error"], Keys> & Record<Keys, unknown> & Handlers,
  ): Promise<Awaited<A | Types.Handled<Handlers>>>;
  matchCode(onSuccess: Callback, handlers: object): Promise<unknown> {
    return this.promise.then((r) => r.matchCode(onSuccess, handlers as { _: Callback }));
  }

  /** The value, or `fallback` for a failure. */
  getValueOrDefault<R extends AnyAsyncResult>(this: R): Promise<R["~value"] | undefined>;
  getValueOrDefault<R extends AnyAsyncResult>(this: R, fallback: R["~value"]): Promise<R["~value"]>;
  getValueOrDefault<R extends AnyAsyncResult, D>(this: R, fallback: D): Promise<R["~value"] | D>;
  getValueOrDefault(fallback?: unknown): Promise<unknown> {
    return this.promise.then((r) => r.getValueOrDefault(fallback));
  }

  /** The value, or what `fn` makes of the error. */
  getValueOrElse<R extends AnyAsyncResult, D>(
    this: R,
    fn: (error: R["~error"]) => D,
  ): Promise<R["~value"] | Awaited<D>>;
  getValueOrElse(fn: Callback<DomainError>): Promise<unknown> {
    return this.promise.then((r) => r.getValueOrElse(fn));
  }

  /** The metadata under `key`, if it is there and passes `guard`. */
  getMetadata<V>(key: string, guard: (value: unknown) => value is V): Promise<V | undefined> {
    return this.promise.then((r) => r.getMetadata(key, guard));
  }

  /** Gives the `Success`, or rejects with a `ResultError` that keeps the code and status. */
  throwIfFailure<R extends AnyAsyncResult>(this: R): Promise<Success<R["~value"]>>;
  throwIfFailure(): Promise<unknown> {
    return this.promise.then((r) => r.throwIfFailure());
  }

  [Symbol.asyncIterator](): AsyncIterator<Failure<E>, T> {
    const steps = this.promise.then((r) => r[Symbol.iterator]() as Iterator<Failure<E>, T>);
    return { next: () => steps.then((iterator) => iterator.next()) };
  }

  static {
    brand(this, "async");
  }
}
