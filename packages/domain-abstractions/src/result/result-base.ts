import type { DomainError, ResultStatus, StatusLike } from "@resultant/errors";
import { expected } from "@resultant/errors/internal";
import type { AsyncResult } from "./async/async-result";
import { startChain } from "./async/async-result-base";

import type { SerializedResult } from "../json/wire-format";
import { writeResult } from "./write";
import { type Details, type Metadata, NO_METADATA } from "./details";
import {
  assertResult,
  assertCondition,
  mayBeBrandedOrThenable,
  assertPlainValue,
  assertNotPromise,
  IS_RESULT,
} from "./guards";
import { FastSuccess } from "./bare-results";
import { isFailureWithCode, findCodeHandler } from "./by-code";
import type { Result } from "./result";
import { ResultError } from "./result-error";
import type * as Types from "./result-types";
import type { AnyResult, Awaitable, LazyError, UnknownResult } from "./result-types";
import type { Success } from "./outcomes";

type Callback<In = unknown> = (input: In) => unknown;

/**
 * The methods of `Success` and `Failure`. Each has a public signature (see `result-types.ts`), followed by an
 * implementation with simple types. `Failure` overrides `map` and `bind`, so the versions here see only a success
 * (see `fast-constructors.ts`). No method catches an exception from its callback.
 */
export abstract class ResultBase<out T, out E extends DomainError> {
  /** For the compiler only. */
  declare readonly "~result": true;
  /** For the compiler only. To read `value`, check `isSuccess` or `isFailure` first. */
  declare readonly "~value": T;
  /** For the compiler only. */
  declare readonly "~error": E;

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
  map<R extends AnyResult, U, P = never, N = never>(
    this: R,
    fn: ((value: R["~value"]) => U) &
      Types.RejectPromise<P, "Use mapAsync for an async callback"> &
      Types.RejectResult<N, "Use bind for a callback that returns a Result">,
  ): Result<U, R["~error"]>;
  map(this: Success<unknown>, fn: Callback): UnknownResult {
    const value = fn(this.held);
    return this.details || (typeof value === "object" && mayBeBrandedOrThenable(value))
      ? this.mappedTo(value)
      : new FastSuccess(value);
  }

  /** Continues with a step that can fail. */
  bind<R extends AnyResult, Next extends AnyResult, W = never>(
    this: R,
    fn: (value: R["~value"]) => Next & Types.ExpectedValueHint<W>,
  ): Result<Next["~value"] | Types.InferExpectedValue<W>, R["~error"] | Next["~error"]>;
  bind(this: Success<unknown>, fn: Callback): UnknownResult {
    const next = fn(this.held) as UnknownResult | undefined;
    return next?.[IS_RESULT] && !this.details ? next : this.followedBy(next);
  }

  /** Fails with `error` unless the predicate returns true. A type guard narrows the value. */
  ensure<R extends AnyResult, U extends R["~value"], F extends DomainError>(
    this: R,
    predicate: (value: R["~value"]) => value is U,
    error: LazyError<F>,
  ): Result<U, R["~error"] | F>;
  ensure<R extends AnyResult, F extends DomainError>(
    this: R,
    predicate: (value: R["~value"]) => boolean,
    error: LazyError<F>,
  ): Result<R["~value"], R["~error"] | F>;
  ensure(this: UnknownResult, predicate: Callback, error: LazyError<DomainError>): UnknownResult {
    return this.isSuccess ? this.failUnless(assertCondition(predicate(this.value), "ensure"), error) : this;
  }

  /** Fails with `error` if the predicate returns true. */
  failIf<R extends AnyResult, F extends DomainError>(
    this: R,
    predicate: (value: R["~value"]) => boolean,
    error: LazyError<F>,
  ): Result<R["~value"], R["~error"] | F>;
  failIf(this: UnknownResult, predicate: Callback, error: LazyError<DomainError>): UnknownResult {
    return this.isSuccess ? this.failUnless(!assertPlainValue(predicate(this.value), "failIf"), error) : this;
  }

  /**
   * Runs a step that can fail. If it fails, the chain continues with its failure. Otherwise the current value is
   * kept.
   */
  check<R extends AnyResult, Next extends AnyResult>(
    this: R,
    fn: (value: R["~value"]) => Next,
  ): Result<R["~value"], R["~error"] | Next["~error"]>;
  check(this: UnknownResult, fn: Callback): UnknownResult {
    if (this.isFailure) return this;
    const checked = assertResult(fn(this.value), "check");
    return checked.isFailure ? checked : this;
  }

  /** Runs a side effect on the value. For one that can fail, use `check`. */
  tap<R extends AnyResult, P = never, N = never>(
    this: R,
    fn: ((value: R["~value"]) => unknown) &
      Types.RejectPromise<P, "Use tapAsync for an async callback"> &
      Types.RejectResult<N, "Use check for a callback that returns a Result">,
  ): Result<R["~value"], R["~error"]>;
  tap(this: UnknownResult, fn: Callback): UnknownResult {
    if (this.isSuccess) assertPlainValue(fn(this.value), "tap");
    return this;
  }

  /** Runs a side effect on the error. */
  tapError<R extends AnyResult, P = never, N = never>(
    this: R,
    fn: ((error: R["~error"]) => unknown) &
      Types.RejectPromise<P, "Use toAsync().tapError for an async callback"> &
      Types.RejectResult<N, "Use recover for a callback that returns a Result">,
  ): Result<R["~value"], R["~error"]>;
  tapError(this: UnknownResult, fn: Callback<DomainError>): UnknownResult {
    if (this.isFailure) assertPlainValue(fn(this.error), "tapError");
    return this;
  }

  /** Replaces the error with the one that `fn` returns. The metadata is kept. */
  mapError<R extends AnyResult, F extends DomainError>(
    this: R,
    fn: (error: R["~error"]) => F,
  ): Result<R["~value"], F>;
  mapError(this: UnknownResult, fn: (error: DomainError) => DomainError): UnknownResult {
    if (this.isSuccess) return this;
    const error = fn(this.error);
    assertNotPromise(error, "mapError");
    return this.withError(error);
  }

  /** Replaces any failure with what `fn` returns: a Result or a plain value. */
  recover<R extends AnyResult, Out, P = never, N = never>(
    this: R,
    fn: ((error: R["~error"]) => Out) &
      Types.RejectPromise<P, "Use toAsync().recover for an async callback"> &
      Types.DetectResult<N>,
  ): Result<R["~value"] | Types.CallbackValue<Out, N>, Types.CallbackError<Out, N>>;
  recover(this: UnknownResult, fn: Callback<DomainError>): UnknownResult {
    return this.isSuccess ? this : this.replacedBy(fn(this.error), "recover");
  }

  /** Recovers from one code or several, and removes them from the type. It does not look inside a validation list. */
  recoverFrom<R extends AnyResult, Code extends R["~error"]["code"], Out, P = never, N = never>(
    this: R,
    code: Code | readonly Code[],
    fn: ((error: Types.WithCode<R["~error"], Code>) => Out) &
      Types.RejectPromise<P, "Use toAsync().recoverFrom for an async callback"> &
      Types.DetectResult<N>,
  ): Result<
    R["~value"] | Types.CallbackValue<Out, N>,
    Types.WithoutCode<R["~error"], Code> | Types.CallbackError<Out, N>
  >;
  recoverFrom(this: UnknownResult, code: string | readonly string[], fn: Callback<never>): UnknownResult {
    return isFailureWithCode(this, code) ? this.replacedBy(fn(this.error as never), "recoverFrom") : this;
  }

  /**
   * Sets the status. A status below 400 applies to a success, and leaves a failure unchanged. A status of 400 or
   * above applies to a failure, and throws a `TypeError` on a success.
   */
  withStatus<R extends AnyResult>(this: R, status: StatusLike): R;
  withStatus(this: UnknownResult, status: StatusLike): UnknownResult {
    return this.copyWithStatus(status);
  }

  /** Adds a metadata entry for logs and traces, to a success or a failure. Metadata is never sent to clients. */
  withMetadata<R extends AnyResult>(this: R, key: string, value: unknown): R;
  withMetadata(this: UnknownResult, key: string, value: unknown): UnknownResult {
    if (typeof key !== "string") expected("a metadata key as a string", key);
    return this.copyWithMetadata({ ...this.metadata, [key]: value });
  }

  /** Continues as an `AsyncResult`, whose methods accept async callbacks. */
  toAsync<R extends AnyResult>(this: R): AsyncResult<R["~value"], R["~error"]>;
  toAsync(this: UnknownResult): unknown {
    return startChain(this);
  }

  /** `map` with an async callback. */
  mapAsync<R extends AnyResult, U, N = never>(
    this: R,
    fn: ((value: R["~value"]) => Awaitable<U>) &
      Types.RejectResult<N, "Use bindAsync for a callback that returns a Result">,
  ): AsyncResult<U, R["~error"]>;
  mapAsync(this: UnknownResult, fn: Callback): unknown {
    return this.toAsync().map(fn);
  }

  /** `bind` with an async callback. */
  bindAsync<R extends AnyResult, Next extends Awaitable<AnyResult>, W = never>(
    this: R,
    fn: Types.AsyncBindCallback<R["~value"], Next, W>,
  ): AsyncResult<
    Types.ValueIn<Awaited<Next>> | Types.InferExpectedValue<W>,
    R["~error"] | Types.ErrorIn<Awaited<Next>>
  >;
  bindAsync(this: UnknownResult, fn: (value: unknown) => Awaitable<AnyResult>): unknown {
    return this.toAsync().bind(fn);
  }

  /** `tap` with an async callback. The chain waits for it. */
  tapAsync<R extends AnyResult, N = never>(
    this: R,
    fn: ((value: R["~value"]) => unknown) &
      Types.RejectResult<N, "Use toAsync().check for a callback that returns a Result">,
  ): AsyncResult<R["~value"], R["~error"]>;
  tapAsync(this: UnknownResult, fn: Callback): unknown {
    return this.toAsync().tap(fn);
  }

  /** `ensure` with an async predicate. */
  ensureAsync<R extends AnyResult, F extends DomainError>(
    this: R,
    predicate: (value: R["~value"]) => Awaitable<boolean>,
    error: LazyError<F>,
  ): AsyncResult<R["~value"], R["~error"] | F>;
  ensureAsync(
    this: UnknownResult,
    predicate: (value: unknown) => Awaitable<boolean>,
    error: LazyError<DomainError>,
  ): unknown {
    return this.toAsync().ensure(predicate, error);
  }

  /** Calls `onSuccess` with the value or `onFailure` with the error, and returns what that function returns. */
  match<R extends AnyResult, A, B>(
    this: R,
    onSuccess: (value: R["~value"]) => A,
    onFailure: (error: R["~error"]) => B,
  ): A | B;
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
    R extends AnyResult,
    A,
    Keys extends string,
    Handlers extends Types.CodeHandlers<R["~error"], Keys>,
  >(
    this: R,
    onSuccess: (value: R["~value"]) => A,
    handlers: Types.MissingHandlers<R["~error"], Keys> & Record<Keys, unknown> & Handlers,
  ): A | Types.HandlerReturnType<Handlers>;
  matchCode(this: UnknownResult, onSuccess: Callback, handlers: object): unknown {
    return this.isSuccess ? onSuccess(this.value) : findCodeHandler(this.error, handlers)(this.error);
  }

  /** Returns the value, or `fallback` for a failure. */
  getValueOrDefault<R extends AnyResult>(this: R): R["~value"] | undefined;
  getValueOrDefault<R extends AnyResult>(this: R, fallback: R["~value"]): R["~value"];
  getValueOrDefault<R extends AnyResult, D>(this: R, fallback: D): R["~value"] | D;
  getValueOrDefault(this: UnknownResult, fallback?: unknown): unknown {
    return this.isSuccess ? this.value : fallback;
  }

  /** Returns the value, or for a failure, what `fn` returns for the error. */
  getValueOrElse<R extends AnyResult, D>(this: R, fn: (error: R["~error"]) => D): R["~value"] | D;
  getValueOrElse(this: UnknownResult, fn: Callback<DomainError>): unknown {
    return this.isSuccess ? this.value : fn(this.error);
  }

  /** Returns the metadata entry for `key` if it exists and passes `guard`, and otherwise `undefined`. */
  getMetadata<V>(key: string, guard: (value: unknown) => value is V): V | undefined {
    const value = this.metadata[key];
    return Object.hasOwn(this.metadata, key) && assertCondition(guard(value), "getMetadata")
      ? (value as V)
      : undefined;
  }

  /** Returns the `Success`, or throws a `ResultError` that keeps the code and status. */
  throwIfFailure<R extends AnyResult>(this: R): Success<R["~value"]>;
  throwIfFailure(this: UnknownResult): UnknownResult {
    if (this.isFailure) throw new ResultError(this.error);
    return this;
  }

  /** Returns the serialized form that is safe to send to clients. See `serialize`. */
  toJSON(): SerializedResult;
  toJSON(this: UnknownResult): SerializedResult {
    return writeResult(this, {});
  }

  static {
    Object.defineProperty(this.prototype, IS_RESULT, { value: true });
  }
}
