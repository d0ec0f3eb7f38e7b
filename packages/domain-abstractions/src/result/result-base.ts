import type { DomainError, ResultStatus, StatusLike } from "@resultant/errors";
import { throwInvalidArgument } from "@resultant/errors/internal";
import type { AsyncResult } from "./async/async-result";
import { startChain } from "./async/async-result-base";
import type { SerializedResult } from "../json/wire-format";
import { toPrintableJsonValue } from "../json/to-json";
import { writeResult } from "./write-result";
import { type Details, type Metadata, NO_METADATA } from "./details";
import {
  assertCondition,
  assertNotPromise,
  assertPlainValue,
  assertResult,
  IS_RESULT,
  isFailureWithCode,
  mayBeBrandedOrThenable,
} from "./checks";
import { FastSuccess } from "./fast-constructors";
import type { Result } from "./result";
import { ResultError } from "./result-error";
import type { AnyResult, Awaitable, CurrentResult, LazyError, UnknownResult } from "./result-types";
import type { Success } from "./success-and-failure";

import type * as Callbacks from "./callback-types";
import type * as Types from "./result-types";

type Callback<Input = unknown> = (input: Input) => unknown;

/**
 * The methods of `Success` and `Failure`. Each has a public signature (see `result-types.ts` and `callback-types.ts`), followed by an
 * implementation with simple types. `Failure` overrides `map` and `bind`, so the versions here see only a success
 * (see `fast-constructors.ts`). No method catches an exception from its callback.
 */
export abstract class ResultBase<out T, out E extends DomainError> {
  /** For the compiler only. */
  declare readonly " ~resultMark": true;
  /** For the compiler only. */
  declare readonly " ~valueType": T;
  /** For the compiler only. */
  declare readonly " ~errorType": E;

  /** @internal Other installed copies read this too, so its shape must not change. */
  declare readonly details: Details | undefined;

  /** @internal */
  declare readonly [IS_RESULT]: true;

  abstract get isSuccess(): boolean;
  abstract readonly isFailure: boolean;
  abstract get status(): ResultStatus;

  /** The URL of a created resource, or the target of a redirect. */
  get location(): string | undefined {
    return this.details?.location;
  }

  get metadata(): Metadata {
    return this.details?.metadata ?? NO_METADATA;
  }

  /** Transforms the value. For a step that can fail, use `bind`. */
  map<Self extends CurrentResult, NewValue, FoundPromise = never, FoundResult = never>(
    this: Self,
    fn: Callbacks.RejectPromise<
      FoundPromise,
      Callbacks.IfFound<
        FoundResult,
        "Use bindAsync for an async callback that returns a Result",
        "Use mapAsync for an async callback"
      >,
      Callbacks.RejectResult<FoundResult, "Use bind for a callback that returns a Result">
    > &
      ((value: Self[" ~valueType"]) => NewValue),
  ): Result<NewValue, Self[" ~errorType"]>;
  map(this: Success<unknown>, fn: Callback): UnknownResult {
    const value = fn(this.held);
    return this.details || (typeof value === "object" && mayBeBrandedOrThenable(value))
      ? this.mappedTo(value)
      : new FastSuccess(value);
  }

  /** Continues with a step that can fail. */
  bind<
    Self extends CurrentResult,
    Next extends AnyResult,
    ExpectedValue = never,
    FoundPromise = never,
    FoundResult = never,
    FoundAnything = never,
  >(
    this: Types.Receiver<Self, [Next, ExpectedValue, FoundPromise, FoundResult, FoundAnything]>,
    fn: (
      value: Self[" ~valueType"],
    ) => Callbacks.RequireSync<
      Callbacks.RequireResult<
        Callbacks.WithExpectedValue<Next, ExpectedValue>,
        FoundResult,
        FoundAnything,
        "Return a Result from resultant, or use map for a plain value"
      >,
      FoundPromise,
      "Use bindAsync for an async callback"
    >,
  ): Result<
    Types.ValueIn<Next> | Callbacks.InferExpectedValue<ExpectedValue>,
    Self[" ~errorType"] | Types.ErrorOrAnyIn<Next>
  >;
  bind(this: Success<unknown>, fn: Callback): UnknownResult {
    const next = fn(this.held) as UnknownResult | undefined;
    return next?.[IS_RESULT] && !this.details ? next : this.followedBy(next);
  }

  /** Fails with `error` unless the predicate returns true. A type guard narrows the value. */
  ensure<
    Self extends CurrentResult,
    NewValue extends Self[" ~valueType"] = Self[" ~valueType"],
    NewError extends DomainError = never,
  >(
    this: Types.Receiver<Self, [NewValue, NewError]>,
    predicate: ((value: Self[" ~valueType"]) => boolean) & Callbacks.DetectTypeGuard<NewValue>,
    error: LazyError<NewError>,
  ): Result<NoInfer<NewValue>, Self[" ~errorType"] | NewError>;
  ensure(this: UnknownResult, predicate: Callback, error: LazyError<DomainError>): UnknownResult {
    return this.isSuccess ? this.failUnless(assertCondition(predicate(this.value), "ensure"), error) : this;
  }

  /** Fails with `error` if the predicate returns true. */
  failIf<Self extends CurrentResult, NewError extends DomainError>(
    this: Self,
    predicate: (value: Self[" ~valueType"]) => boolean,
    error: LazyError<NewError>,
  ): Result<Self[" ~valueType"], Self[" ~errorType"] | NewError>;
  failIf(this: UnknownResult, predicate: Callback, error: LazyError<DomainError>): UnknownResult {
    return this.isSuccess ? this.failUnless(!assertPlainValue(predicate(this.value), "failIf"), error) : this;
  }

  /**
   * Runs a step that can fail. If it fails, the chain continues with its failure. Otherwise the current value is
   * kept.
   */
  check<Self extends CurrentResult, Next extends AnyResult, FoundPromise = never>(
    this: Types.Receiver<Self, [Next, FoundPromise]>,
    fn: (
      value: Self[" ~valueType"],
    ) => Callbacks.RequireSync<Next, FoundPromise, "Use toAsync().check for an async callback">,
  ): Result<Self[" ~valueType"], Self[" ~errorType"] | Types.ErrorOrAnyIn<Next>>;
  check(this: UnknownResult, fn: Callback): UnknownResult {
    if (this.isFailure) return this;
    const checked = assertResult(fn(this.value), "check");
    return checked.isFailure ? checked : this;
  }

  /** Runs a side effect on the value. For one that can fail, use `check`. */
  tap<Self extends CurrentResult, FoundPromise = never, FoundResult = never>(
    this: Self,
    fn: Callbacks.RejectPromise<
      FoundPromise,
      "Use tapAsync for an async callback",
      Callbacks.RejectResult<FoundResult, "Use check for a callback that returns a Result">
    > &
      ((value: Self[" ~valueType"]) => unknown),
  ): Result<Self[" ~valueType"], Self[" ~errorType"]>;
  tap(this: UnknownResult, fn: Callback): UnknownResult {
    if (this.isSuccess) assertPlainValue(fn(this.value), "tap");
    return this;
  }

  /** Runs a side effect on the error. */
  tapError<Self extends CurrentResult, FoundPromise = never, FoundResult = never>(
    this: Self,
    fn: Callbacks.RejectPromise<
      FoundPromise,
      "Use toAsync().tapError for an async callback",
      Callbacks.RejectResult<FoundResult, "Use recover for a callback that returns a Result">
    > &
      ((error: Self[" ~errorType"]) => unknown),
  ): Result<Self[" ~valueType"], Self[" ~errorType"]>;
  tapError(this: UnknownResult, fn: Callback<DomainError>): UnknownResult {
    if (this.isFailure) assertPlainValue(fn(this.error), "tapError", "recover");
    return this;
  }

  /** Replaces the error with the one that `fn` returns. The metadata is kept. */
  mapError<
    Self extends CurrentResult,
    NewError extends DomainError,
    FoundPromise = never,
    FoundError = never,
    FoundAnything = never,
  >(
    this: Types.Receiver<Self, [NewError, FoundPromise, FoundError, FoundAnything]>,
    fn: (
      error: Self[" ~errorType"],
    ) => Callbacks.RequireSync<
      Callbacks.RequireError<NewError, FoundError, FoundAnything>,
      FoundPromise,
      "Use toAsync().mapError for an async callback"
    >,
  ): Result<Self[" ~valueType"], NewError>;
  mapError(this: UnknownResult, fn: (error: DomainError) => DomainError): UnknownResult {
    if (this.isSuccess) return this;
    const error = fn(this.error);
    assertNotPromise(error, "mapError");
    return this.withError(error);
  }

  /** Replaces any failure with what `fn` returns: a Result or a plain value. */
  recover<
    Self extends CurrentResult,
    Returned,
    FoundPromise = never,
    FoundResult = never,
    ExpectedValue = never,
  >(
    this: Types.Receiver<Self, [Returned, FoundPromise, FoundResult, ExpectedValue]>,
    fn: Callbacks.RejectPromise<FoundPromise, "Use toAsync().recover for an async callback"> &
      ((error: Self[" ~errorType"]) => Returned | Callbacks.ExpectedValueHint<ExpectedValue>) &
      Callbacks.DetectResult<FoundResult>,
  ): Result<
    | Self[" ~valueType"]
    | Callbacks.CallbackValue<Returned, FoundResult>
    | Callbacks.InferExpectedValue<ExpectedValue>,
    Callbacks.CallbackError<Returned, FoundResult>
  >;
  recover(this: UnknownResult, fn: Callback<DomainError>): UnknownResult {
    return this.isSuccess ? this : this.replacedBy(fn(this.error), "recover");
  }

  /** Recovers from one code or several, and removes them from the type. It does not look inside a validation list. */
  recoverFrom<
    Self extends CurrentResult,
    Code extends Self[" ~errorType"]["code"],
    Returned,
    FoundPromise = never,
    FoundResult = never,
    ExpectedValue = never,
  >(
    this: Types.Receiver<Self, [Code, Returned, FoundPromise, FoundResult, ExpectedValue]>,
    code: Code | readonly Code[],
    fn: Callbacks.RejectPromise<FoundPromise, "Use toAsync().recoverFrom for an async callback"> &
      ((
        error: Types.WithCode<Self[" ~errorType"], Code>,
      ) => Returned | Callbacks.ExpectedValueHint<ExpectedValue>) &
      Callbacks.DetectResult<FoundResult>,
  ): Result<
    | Self[" ~valueType"]
    | Callbacks.CallbackValue<Returned, FoundResult>
    | Callbacks.InferExpectedValue<ExpectedValue>,
    Types.WithoutCode<Self[" ~errorType"], Code> | Callbacks.CallbackError<Returned, FoundResult>
  >;
  recoverFrom(this: UnknownResult, code: string | readonly string[], fn: Callback<never>): UnknownResult {
    return isFailureWithCode(this, code) ? this.replacedBy(fn(this.error as never), "recoverFrom") : this;
  }

  /**
   * Sets the status. A status below 400 applies to a success, and leaves a failure unchanged. A status of 400 or
   * above applies to a failure, and throws a `TypeError` on a success.
   */
  withStatus<Self extends CurrentResult>(this: Self, status: StatusLike): Self;
  withStatus(this: UnknownResult, status: StatusLike): UnknownResult {
    return this.copyWithStatus(status);
  }

  /** Adds a metadata entry for logs and traces, to a success or a failure. Metadata is never sent to clients. */
  withMetadata<Self extends CurrentResult>(this: Self, key: string, value: unknown): Self;
  withMetadata(this: UnknownResult, key: string, value: unknown): UnknownResult {
    if (typeof key !== "string") throwInvalidArgument("a metadata key as a string", key);
    return this.copyWithMetadata({ ...this.metadata, [key]: value });
  }

  /** Continues as an `AsyncResult`, whose methods accept async callbacks. */
  toAsync<Self extends CurrentResult>(this: Self): AsyncResult<Self[" ~valueType"], Self[" ~errorType"]>;
  toAsync(this: UnknownResult): unknown {
    return startChain(this);
  }

  /** `map` with an async callback. */
  mapAsync<Self extends CurrentResult, NewValue, FoundResult = never>(
    this: Self,
    fn: Callbacks.RejectResult<FoundResult, "Use bindAsync for a callback that returns a Result"> &
      ((value: Self[" ~valueType"]) => Awaitable<NewValue>),
  ): AsyncResult<NewValue, Self[" ~errorType"]>;
  mapAsync(this: UnknownResult, fn: Callback): unknown {
    return this.toAsync().map(fn);
  }

  /** `bind` with an async callback. */
  bindAsync<
    Self extends CurrentResult,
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
      "Return a Result from resultant, or use mapAsync for a plain value"
    >,
  ): AsyncResult<
    Types.ValueIn<Awaited<Next>> | Callbacks.InferExpectedValue<ExpectedValue>,
    Self[" ~errorType"] | Types.ErrorIn<Awaited<Next>>
  >;
  bindAsync(this: UnknownResult, fn: (value: unknown) => Awaitable<AnyResult>): unknown {
    return this.toAsync().bind(fn);
  }

  /** `tap` with an async callback. The chain waits for it. */
  tapAsync<Self extends CurrentResult, FoundResult = never>(
    this: Self,
    fn: Callbacks.RejectResult<FoundResult, "Use toAsync().check for a callback that returns a Result"> &
      ((value: Self[" ~valueType"]) => unknown),
  ): AsyncResult<Self[" ~valueType"], Self[" ~errorType"]>;
  tapAsync(this: UnknownResult, fn: Callback): unknown {
    return this.toAsync().tap(fn);
  }

  /** `ensure` with an async predicate. */
  ensureAsync<Self extends CurrentResult, NewError extends DomainError>(
    this: Self,
    predicate: (value: Self[" ~valueType"]) => Awaitable<boolean>,
    error: LazyError<NewError>,
  ): AsyncResult<Self[" ~valueType"], Self[" ~errorType"] | NewError>;
  ensureAsync(
    this: UnknownResult,
    predicate: (value: unknown) => Awaitable<boolean>,
    error: LazyError<DomainError>,
  ): unknown {
    return this.toAsync().ensure(predicate, error);
  }

  /** Calls `onSuccess` with the value or `onFailure` with the error, and returns what that function returns. */
  match<Self extends CurrentResult, OnSuccess, OnFailure>(
    this: Self,
    onSuccess: (value: Self[" ~valueType"]) => OnSuccess,
    onFailure: (error: Self[" ~errorType"]) => OnFailure,
  ): OnSuccess | OnFailure;
  match(this: UnknownResult, onSuccess: Callback, onFailure: Callback<DomainError>): unknown {
    return this.isSuccess ? onSuccess(this.value) : onFailure(this.error);
  }

  /**
   * Like `match`, but with one handler for each error code. Every code needs a handler, unless `_` handles the
   * rest.
   *
   * @example
   * result.matchCode((user) => user.name, { "User.NotFound": () => "nobody", _: (e) => e.description });
   */
  matchCode<
    Self extends CurrentResult,
    OnSuccess,
    Keys extends string,
    Handlers extends Types.CodeHandlers<Self[" ~errorType"], Keys>,
  >(
    this: Types.Receiver<Self, [OnSuccess, Keys, Handlers]>,
    onSuccess: (value: Self[" ~valueType"]) => OnSuccess,
    handlers: Types.MissingHandlers<Self[" ~errorType"], Keys> & Record<Keys, unknown> & Handlers,
  ): OnSuccess | Types.HandlerReturnType<Handlers>;
  matchCode(this: UnknownResult, onSuccess: Callback, handlers: object): unknown {
    return this.isSuccess ? onSuccess(this.value) : findCodeHandler(this.error, handlers)(this.error);
  }

  /** Returns the value, or `fallback` for a failure. */
  getValueOrDefault<Self extends CurrentResult>(this: Self): Self[" ~valueType"] | undefined;
  getValueOrDefault<Self extends CurrentResult>(
    this: Self,
    fallback: Self[" ~valueType"],
  ): Self[" ~valueType"];
  getValueOrDefault<Self extends CurrentResult, Fallback>(
    this: Self,
    fallback: Fallback,
  ): Self[" ~valueType"] | Fallback;
  getValueOrDefault(this: UnknownResult, fallback?: unknown): unknown {
    return this.isSuccess ? this.value : fallback;
  }

  /** Returns the value, or for a failure, what `fn` returns for the error. */
  getValueOrElse<Self extends CurrentResult, Fallback>(
    this: Self,
    fn: (error: Self[" ~errorType"]) => Fallback,
  ): Self[" ~valueType"] | Fallback;
  getValueOrElse(this: UnknownResult, fn: Callback<DomainError>): unknown {
    return this.isSuccess ? this.value : fn(this.error);
  }

  /** Returns the metadata entry for `key` if it exists and passes `guard`, and otherwise `undefined`. */
  getMetadata<Value>(key: string, guard: (value: unknown) => value is Value): Value | undefined {
    const value = this.metadata[key];
    return Object.hasOwn(this.metadata, key) && assertCondition(guard(value), "getMetadata")
      ? (value as Value)
      : undefined;
  }

  /** Returns the `Success`, or throws a `ResultError` that keeps the code and status. */
  throwIfFailure<Self extends CurrentResult>(this: Self): Success<Self[" ~valueType"]>;
  throwIfFailure(this: UnknownResult): UnknownResult {
    if (this.isFailure) throw new ResultError(this.error);
    return this;
  }

  /** Returns the serialized form that is safe to send to clients. See `serialize`. */
  toJSON(): SerializedResult;
  toJSON(this: UnknownResult, key?: string): SerializedResult {
    // A call with no key may come from a test runner that prints a snapshot.
    return writeResult(this, key === undefined ? { copyValue: toPrintableJsonValue } : {});
  }
}

Object.defineProperty(ResultBase.prototype, IS_RESULT, { value: true });

/** Returns the `matchCode` handler for the error's code, or the `_` handler. Throws if there is neither. */
function findCodeHandler({ code }: DomainError, handlers: object): Callback<DomainError> {
  const byCode = handlers as Record<string, Callback<DomainError> | undefined>;
  const handler = byCode[code] ?? byCode._;
  return typeof handler === "function"
    ? handler
    : throwInvalidArgument(`a handler for ${code}, or "_"`, handler);
}
