import type { DomainError, StatusLike } from "@resultant/errors";
import { brand } from "@resultant/errors/internal";
import { isFailureWithCode } from "../checks";
import type { Failure, Success } from "../success-and-failure";
import type { Result } from "../result";
import type * as Callbacks from "../callback-types";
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
import { type FinishStep, STEP_INPUT, NativePromise, ResultPromise } from "./result-promise";

type Callback<Input = unknown> = (input: Input) => unknown;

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
  declare readonly " ~valueType": T;
  /** For the compiler only. */
  declare readonly " ~errorType": E;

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
  map<Self extends AnyAsyncResult, NewValue, FoundResult = never>(
    this: Self,
    fn: Callbacks.RejectResult<FoundResult, "Use bind for a callback that returns a Result"> &
      ((value: Self[" ~valueType"]) => Awaitable<NewValue>),
  ): AsyncResult<NewValue, Self[" ~errorType"]>;
  map(fn: Callback): AnyAsyncResult {
    return this.addStep(isSuccess, fn, (value, result: Success<unknown>) => result.mappedTo(value));
  }

  /** Continues with a step that can fail. */
  bind<
    Self extends AnyAsyncResult,
    Next extends Awaitable<AnyResult>,
    ExpectedValue = never,
    FoundResult = never,
    FoundAnything = never,
  >(
    this: Types.Receiver<Self, [Next, ExpectedValue, FoundResult, FoundAnything]>,
    fn: Callbacks.AsyncBindCallback<
      Self[" ~valueType"],
      Next,
      ExpectedValue,
      FoundResult,
      FoundAnything,
      "Return a Result from resultant, or use map for a plain value"
    >,
  ): AsyncResult<
    ValueIn<Awaited<Next>> | Callbacks.InferExpectedValue<ExpectedValue>,
    Self[" ~errorType"] | ErrorIn<Awaited<Next>>
  >;
  bind(fn: Callback): AnyAsyncResult {
    return this.addStep(isSuccess, fn, (next, result: Success<unknown>) => result.followedBy(next));
  }

  /** Fails with `error` unless the predicate returns true. A type guard narrows the value. */
  ensure<
    Self extends AnyAsyncResult,
    NewValue extends Self[" ~valueType"] = Self[" ~valueType"],
    NewError extends DomainError = never,
  >(
    this: Types.Receiver<Self, [NewValue, NewError]>,
    predicate: ((value: Self[" ~valueType"]) => Awaitable<boolean>) & Callbacks.DetectTypeGuard<NewValue>,
    error: LazyError<NewError>,
  ): AsyncResult<NoInfer<NewValue>, Self[" ~errorType"] | NewError>;
  ensure(predicate: Callback, error: LazyError<DomainError>): AnyAsyncResult {
    return this.addStep(isSuccess, predicate, (passed, result: Success<unknown>) =>
      result.ensure(() => passed, error),
    );
  }

  /** Fails with `error` if the predicate returns true. */
  failIf<Self extends AnyAsyncResult, NewError extends DomainError>(
    this: Self,
    predicate: (value: Self[" ~valueType"]) => Awaitable<boolean>,
    error: LazyError<NewError>,
  ): AsyncResult<Self[" ~valueType"], Self[" ~errorType"] | NewError>;
  failIf(predicate: Callback, error: LazyError<DomainError>): AnyAsyncResult {
    return this.addStep(isSuccess, predicate, (passed, result: Success<unknown>) =>
      result.failIf(() => passed, error),
    );
  }

  /**
   * Runs a step that can fail. If it fails, the chain continues with its failure. Otherwise the current value is
   * kept.
   */
  check<Self extends AnyAsyncResult, Next extends Awaitable<AnyResult>>(
    this: Types.Receiver<Self, [Next]>,
    fn: (value: Self[" ~valueType"]) => Next,
  ): AsyncResult<Self[" ~valueType"], Self[" ~errorType"] | ErrorIn<Awaited<Next>>>;
  check(fn: Callback): AnyAsyncResult {
    return this.addStep(isSuccess, fn, (checked, result: Success<unknown>) =>
      result.check((): UnknownResult => checked),
    );
  }

  /** Runs a side effect on the value, and waits for it. For one that can fail, use `check`. */
  tap<Self extends AnyAsyncResult, FoundResult = never>(
    this: Self,
    fn: Callbacks.RejectResult<FoundResult, "Use check for a callback that returns a Result"> &
      ((value: Self[" ~valueType"]) => unknown),
  ): AsyncResult<Self[" ~valueType"], Self[" ~errorType"]>;
  tap(fn: Callback): AnyAsyncResult {
    return this.addStep(isSuccess, fn, (returned, result: Success<unknown>) => result.tap(() => returned));
  }

  /** Runs a side effect on the error, and waits for it. */
  tapError<Self extends AnyAsyncResult, FoundResult = never>(
    this: Self,
    fn: Callbacks.RejectResult<FoundResult, "Use recover for a callback that returns a Result"> &
      ((error: Self[" ~errorType"]) => unknown),
  ): AsyncResult<Self[" ~valueType"], Self[" ~errorType"]>;
  tapError(fn: Callback<DomainError>): AnyAsyncResult {
    return this.addStep(isFailure, fn, (returned, result: Failure) => result.tapError(() => returned));
  }

  /** Replaces the error with the one that `fn` returns. The metadata is kept. */
  mapError<
    Self extends AnyAsyncResult,
    NewError extends Awaitable<DomainError>,
    FoundError = never,
    FoundAnything = never,
  >(
    this: Types.Receiver<Self, [NewError, FoundError, FoundAnything]>,
    fn: (error: Self[" ~errorType"]) => Callbacks.RequireError<NewError, FoundError, FoundAnything>,
  ): AsyncResult<Self[" ~valueType"], Extract<Awaited<NewError>, DomainError>>;
  mapError(fn: Callback<DomainError>): AnyAsyncResult {
    return this.addStep(isFailure, fn, (error, result: Failure) => result.withError(error));
  }

  /** Replaces any failure with what `fn` returns: a Result or a plain value. */
  recover<Self extends AnyAsyncResult, Returned, FoundResult = never, ExpectedValue = never>(
    this: Types.Receiver<Self, [Returned, FoundResult, ExpectedValue]>,
    fn: ((error: Self[" ~errorType"]) => Returned | Callbacks.AsyncExpectedValueHint<ExpectedValue>) &
      Callbacks.DetectResult<FoundResult>,
  ): AsyncResult<
    | Self[" ~valueType"]
    | Callbacks.CallbackValue<Awaited<Returned>, FoundResult>
    | Callbacks.InferExpectedValue<ExpectedValue>,
    Callbacks.CallbackError<Awaited<Returned>, FoundResult>
  >;
  recover(fn: Callback<DomainError>): AnyAsyncResult {
    return this.addStep(isFailure, fn, (next, result: Failure) => result.replacedBy(next, "recover"));
  }

  /** Recovers from one code or several, and removes them from the type. It does not look inside a validation list. */
  recoverFrom<
    Self extends AnyAsyncResult,
    Code extends Self[" ~errorType"]["code"],
    Returned,
    FoundResult = never,
    ExpectedValue = never,
  >(
    this: Types.Receiver<Self, [Code, Returned, FoundResult, ExpectedValue]>,
    code: Code | readonly Code[],
    fn: ((
      error: Types.WithCode<Self[" ~errorType"], Code>,
    ) => Returned | Callbacks.AsyncExpectedValueHint<ExpectedValue>) &
      Callbacks.DetectResult<FoundResult>,
  ): AsyncResult<
    | Self[" ~valueType"]
    | Callbacks.CallbackValue<Awaited<Returned>, FoundResult>
    | Callbacks.InferExpectedValue<ExpectedValue>,
    Types.WithoutCode<Self[" ~errorType"], Code> | Callbacks.CallbackError<Awaited<Returned>, FoundResult>
  >;
  recoverFrom(code: string | readonly string[], fn: Callback<never>): AnyAsyncResult {
    return this.addStep(
      (result) => isFailureWithCode(result, code),
      fn,
      (next, result: Failure) => result.replacedBy(next, "recoverFrom"),
    );
  }

  /** Sets the status, as `Result`'s `withStatus` does. */
  withStatus<Self extends AnyAsyncResult>(
    this: Self,
    status: StatusLike,
  ): AsyncResult<Self[" ~valueType"], Self[" ~errorType"]>;
  withStatus(status: StatusLike): AnyAsyncResult {
    return new AsyncResultBase(this.then((result) => result.withStatus(status)));
  }

  /** Adds a metadata entry for logs and traces, to a success or a failure. Metadata is never sent to clients. */
  withMetadata<Self extends AnyAsyncResult>(
    this: Self,
    key: string,
    value: unknown,
  ): AsyncResult<Self[" ~valueType"], Self[" ~errorType"]>;
  withMetadata(key: string, value: unknown): AnyAsyncResult {
    return new AsyncResultBase(this.then((result) => result.withMetadata(key, value)));
  }

  /** Runs `fn` after a success, a failure or an exception, and waits for it. */
  finally(fn?: (() => unknown) | null): AsyncResult<T, E> {
    return new AsyncResultBase(this.then().finally(fn));
  }

  /** Calls `onSuccess` with the value or `onFailure` with the error, and returns what that function returns. */
  match<Self extends AnyAsyncResult, OnSuccess, OnFailure>(
    this: Self,
    onSuccess: (value: Self[" ~valueType"]) => OnSuccess,
    onFailure: (error: Self[" ~errorType"]) => OnFailure,
  ): Promise<Awaited<OnSuccess | OnFailure>>;
  match(onSuccess: Callback, onFailure: Callback<DomainError>): Promise<unknown> {
    return this.then((result: UnknownResult) => result.match(onSuccess, onFailure));
  }

  /**
   * Like `match`, but with one handler for each error code. Every code needs a handler, unless `_` handles the
   * rest.
   */
  matchCode<
    Self extends AnyAsyncResult,
    OnSuccess,
    Keys extends string,
    Handlers extends Types.CodeHandlers<Self[" ~errorType"], Keys>,
  >(
    this: Types.Receiver<Self, [OnSuccess, Keys, Handlers]>,
    onSuccess: (value: Self[" ~valueType"]) => OnSuccess,
    handlers: Types.MissingHandlers<Self[" ~errorType"], Keys> & Record<Keys, unknown> & Handlers,
  ): Promise<Awaited<OnSuccess | Types.HandlerReturnType<Handlers>>>;
  matchCode(onSuccess: Callback, handlers: object): Promise<unknown> {
    return this.then((result: UnknownResult) => result.matchCode(onSuccess, handlers as { _: Callback }));
  }

  /** Returns the value, or `fallback` for a failure. */
  getValueOrDefault<Self extends AnyAsyncResult>(this: Self): Promise<Self[" ~valueType"] | undefined>;
  getValueOrDefault<Self extends AnyAsyncResult>(
    this: Self,
    fallback: Self[" ~valueType"],
  ): Promise<Self[" ~valueType"]>;
  getValueOrDefault<Self extends AnyAsyncResult, Fallback>(
    this: Self,
    fallback: Fallback,
  ): Promise<Self[" ~valueType"] | Fallback>;
  getValueOrDefault(fallback?: unknown): Promise<unknown> {
    return this.then((result: UnknownResult) => result.getValueOrDefault(fallback));
  }

  /** Returns the value, or for a failure, what `fn` returns for the error. */
  getValueOrElse<Self extends AnyAsyncResult, Fallback>(
    this: Self,
    fn: (error: Self[" ~errorType"]) => Fallback,
  ): Promise<Self[" ~valueType"] | Awaited<Fallback>>;
  getValueOrElse(fn: Callback<DomainError>): Promise<unknown> {
    return this.then((result: UnknownResult) => result.getValueOrElse(fn));
  }

  /** Returns the metadata entry for `key` if it exists and passes `guard`, and otherwise `undefined`. */
  getMetadata<Value>(key: string, guard: (value: unknown) => value is Value): Promise<Value | undefined> {
    return this.then((result: UnknownResult) => result.getMetadata(key, guard));
  }

  /** Resolves to the `Success`, or rejects with a `ResultError` that has the error's code and status. */
  throwIfFailure<Self extends AnyAsyncResult>(this: Self): Promise<Success<Self[" ~valueType"]>>;
  throwIfFailure(): Promise<unknown> {
    return this.then((result: UnknownResult) => result.throwIfFailure());
  }

  [Symbol.asyncIterator](): AsyncIterator<Failure<E>, T> {
    const steps = this.then((result: UnknownResult) => result[Symbol.iterator]() as Iterator<Failure<E>, T>);
    return { next: () => steps.then((iterator) => iterator.next()) };
  }
}

/** The key of an async iterator. In an engine that has no symbol for it, such as Hermes, Babel uses this string. */
export const ASYNC_ITERATOR: typeof Symbol.asyncIterator = Symbol.asyncIterator ?? "@@asyncIterator";

brand(AsyncResultBase, "async");
Object.defineProperties(AsyncResultBase.prototype, {
  // With any other `constructor`, `await` would not treat an instance as a native promise. The prototype itself must
  // still name its class, because that is where a class compiled by Babel finds `new.target`.
  constructor: {
    get(this: object) {
      return this === AsyncResultBase.prototype ? AsyncResultBase : NativePromise;
    },
  },
  [ASYNC_ITERATOR]: { value: AsyncResultBase.prototype[Symbol.asyncIterator] },
});

/**
 * Starts a chain from a Result or a promise of one. It waits one microtask first, for the reason given in
 * `result-promise.ts`.
 */
export const startChain = (
  given: unknown,
  check = (result: unknown) => result as UnknownResult,
): AnyAsyncResult => new AsyncResultBase(Promise.resolve(given).then(), check);
