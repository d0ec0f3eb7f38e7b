// The two kinds of Result. They share a file because each one creates the other.
//
// Other installed copies of the library use `held`, `details`, `mappedTo`, `followedBy`, `withError` and
// `replacedBy`, so those names and their meanings must not change.

import { DomainError, ResultStatus, type StatusLike } from "@resultant/errors";
import {
  brand,
  copyError,
  findOrigin,
  kindOf,
  INSPECT,
  type InspectArguments,
  formatForInspect,
  toErrorStatus,
  toStatus,
} from "@resultant/errors/internal";
import { FastFailure, FastSuccess } from "./fast-constructors";
import { createSuccessDetails, Details, mergeDetails, type Metadata } from "./details";
import {
  assertError,
  assertLazyError,
  assertNotError,
  assertNotPromise,
  assertPlainValue,
  assertResult,
  isResult,
  resolveLazyError,
} from "./checks";
import { ResultBase } from "./result-base";
import { ResultError } from "./result-error";
import type { LazyError, UnknownResult } from "./result-types";
import { type FlattenErrors, flattenErrors, groupByField } from "./validation-error";

const NO_ERRORS: readonly never[] = Object.freeze([]);

/** A result that holds a value. */
export class Success<out T = void> extends ResultBase<T, never> {
  /** @internal Users read it through a getter, which makes it read-only without the cost of freezing the object. */
  declare readonly held: T;
  /** @internal */
  declare readonly details: Details | undefined;

  /** Throws a `TypeError` if the value is a `DomainError`, or if the status is 400 or above. */
  constructor(value: T, status?: StatusLike, location?: string, metadata?: Metadata) {
    super();
    assertNotError(value);
    this.held = value;
    if (status !== undefined || location !== undefined || metadata !== undefined) {
      this.details = createSuccessDetails(status, location, metadata);
    }
  }

  /** Checking it narrows a `Result` to `Success` or `Failure`. */
  get isSuccess(): true {
    return true;
  }

  get isFailure(): false {
    return false;
  }

  /** The value. Only a success has one, so check `isSuccess` or `isFailure` first. */
  get value(): T {
    return this.held;
  }

  /** Always `DomainError.None`. */
  get error(): typeof DomainError.None {
    return DomainError.None;
  }

  get errors(): readonly never[] {
    return NO_ERRORS;
  }

  /** 200 unless it was set. */
  get status(): ResultStatus {
    return this.details?.status ?? ResultStatus.Ok;
  }

  [Symbol.iterator](): Iterator<never, T> {
    return new ResultIterator<never, T>(true, this.held);
  }

  /** @internal Returns the result of `map`, given what its callback returned. */
  mappedTo(returned: unknown): UnknownResult {
    const value = assertPlainValue(returned, "map", "bind");
    return this.details ? new Success(value, ...mergeDetails(this.details, value)) : toSuccess(value);
  }

  /** @internal Returns the result of `bind`, given what its callback returned. */
  followedBy(returned: unknown): UnknownResult {
    const next = assertResult(returned, "bind");
    if (!this.details || next.isFailure) return next;
    return new Success(next.value, ...mergeDetails(this.details, next.value, next.details));
  }

  /** @internal */
  failUnless(condition: unknown, error: LazyError<DomainError>): UnknownResult {
    if (!condition) return new Failure(resolveLazyError(error));
    assertLazyError(error);
    return this;
  }

  /** @internal */
  copyWithStatus(status: StatusLike): UnknownResult {
    return new Success(this.held, toStatus(status), this.location, this.details?.metadata);
  }

  /** @internal */
  copyWithMetadata(metadata: Metadata): UnknownResult {
    return new Success(this.held, this.details?.status, this.location, metadata);
  }

  /** @internal */
  [INSPECT](...context: InspectArguments): string {
    const { status, location, metadata } = this.details ?? {};
    return formatForInspect(
      "Success",
      { value: this.held, status: status?.code, location, metadata },
      ...context,
    );
  }

  declare static [Symbol.hasInstance]: (value: unknown) => value is Success<unknown>;
}

brand(Success, "success");
FastSuccess.prototype = Success.prototype;

/** A result that holds an error. It has no `value`: reading one anyway throws a `ResultError`. */
export class Failure<out E extends DomainError = DomainError> extends ResultBase<never, E> {
  /**
   * Checking it narrows a `Result` to `Failure` or `Success`. It is an own field, so a copy of a failure's fields
   * still has it.
   */
  declare readonly isFailure: true;
  /** @internal Users read it through a getter, which makes it read-only without the cost of freezing the object. */
  declare readonly held: E;
  /** @internal */
  declare readonly details: Details | undefined;

  /**
   * With a `status`, the failure holds a copy of the error. Throws a `TypeError` for anything but a `DomainError`,
   * for `DomainError.None`, and for a status below 400.
   */
  constructor(error: E, status?: StatusLike, metadata?: Metadata) {
    super();
    assertError(error);
    this.isFailure = true;
    // A catalog's constant was created without an origin, so it gets that of its first failure.
    const traced = findOrigin && !error.origin ? copyError(error, {}) : error;
    this.held = status === undefined ? traced : errorWithStatus(traced, status);
    if (metadata !== undefined) this.details = new Details(metadata);
  }

  get isSuccess(): false {
    return false;
  }

  get error(): E {
    return this.held;
  }

  /** Every error: the members of a validation list, or `error` alone. */
  get errors(): readonly FlattenErrors<E>[] {
    return flattenErrors(this.held) as readonly FlattenErrors<E>[];
  }

  /** The status of its error. */
  get status(): ResultStatus {
    return this.held.status;
  }

  /**
   * The messages for each field, such as `"items.0.sku"`. Errors with no path go under `""`.
   * It is meant for forms, so an error that is not exposed shows its status's description.
   */
  byField(): Record<string, string[]> {
    return groupByField(this.errors);
  }

  [Symbol.iterator](): Iterator<Failure<E>, never> {
    return new ResultIterator<Failure<E>, never>(false, this);
  }

  /** @internal */
  withError(error: DomainError, metadata: Metadata | undefined = this.details?.metadata): Failure {
    return new Failure(error, undefined, metadata);
  }

  /** @internal */
  replacedBy(returned: unknown, method: string): UnknownResult {
    assertNotPromise(returned, method);
    return toResult(returned);
  }

  /** @internal */
  copyWithStatus(status: StatusLike): UnknownResult {
    return toStatus(status).code < 400 ? this : this.withError(errorWithStatus(this.held, status));
  }

  /** @internal */
  copyWithMetadata(metadata: Metadata): UnknownResult {
    return this.withError(this.held, metadata);
  }

  /** @internal */
  [INSPECT](...[depth, ...context]: InspectArguments): string {
    // Two more levels, so that the members of a list and their data show by default.
    const deeper = depth === null || depth < 0 ? depth : depth + 2;
    return formatForInspect(
      "Failure",
      { error: this.held, metadata: this.details?.metadata },
      deeper,
      ...context,
    );
  }

  declare static [Symbol.hasInstance]: (value: unknown) => value is Failure;
}

brand(Failure, "failure");
FastFailure.prototype = Failure.prototype;
Object.defineProperties(Failure.prototype, {
  // A failure returns itself from `map` and `bind`. Overriding them here keeps the versions for a success short
  // enough for V8 to inline.
  map: { value: returnThis },
  bind: { value: returnThis },
  // `value` is defined only at run time, so that reading it without a check is a compile error.
  value: {
    get(this: Failure): never {
      throw new ResultError(this.error);
    },
  },
  // To print a diff, Jest reads every inherited getter unless it is told which members count.
  [Symbol.for("@jest/serializableProperties")]: {
    get(this: Failure): string[] {
      return Object.keys(this);
    },
  },
});

/** A faster `new Success(value)`. */
export function toSuccess<T>(value: T): Success<T> {
  assertNotError(value);
  return new FastSuccess(value);
}

/** Returns a Result unchanged, and wraps any other value in a success. */
export function toResult(returned: unknown): UnknownResult {
  if (isResult(returned)) return returned;
  if (typeof returned === "function" && kindOf(returned) === "factory")
    throw new TypeError(
      "A success cannot hold a catalog's factory. Call it, and pass the error to Result.failure.",
    );
  return toSuccess(returned);
}

function returnThis(this: Failure): Failure {
  return this;
}

function errorWithStatus<E extends DomainError>(error: E, given: StatusLike): E {
  const status = toErrorStatus(given);
  return status === error.status ? error : copyError(error, { status });
}

/**
 * The iterator that makes `yield* result` work. It produces one step and then ends, because test runners compare
 * iterables by iterating to the end. It is a class because a generator would be several times slower.
 */
class ResultIterator<Yield, Return> implements Iterator<Yield, Return> {
  declare private done: boolean;
  declare private value: unknown;

  constructor(done: boolean, value: Yield | Return) {
    this.done = done;
    this.value = value;
  }

  next(): IteratorResult<Yield, Return> {
    // The iterator has the fields `done` and `value`, so it can serve as its own last step. That saves an
    // allocation for each success.
    if (this.done) return this as unknown as IteratorReturnResult<Return>;
    const step = { ...this } as unknown as IteratorResult<Yield, Return>;
    this.done = true;
    this.value = undefined;
    return step;
  }

  /**
   * React treats any iterable as a list, and would silently send a Result as one. It calls this method to do so,
   * and gets a clear error.
   */
  [Symbol.iterator](): never {
    throw new TypeError(
      "A Result cannot be iterated or sent as a list. Convert it with serialize or toAction.",
    );
  }
}
