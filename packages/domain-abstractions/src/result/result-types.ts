// The type machinery behind Result and AsyncResult. Nothing here exists at run time.
//
// 1. Phantom members. Every result declares `"~value"` and `"~error"`, and a method is written as
//    `map<Self extends AnyResult>(this: Self, …)` and reads `Self["~value"]`. A method that used the class's own `T`
//    could not be called on a union of several successes and failures, which is what the compiler infers for a
//    function with several `return`s. Without this, `findUser(id).map(…)` would be rejected with
//    "This expression is not callable. Each member of the union type has signatures, but none are compatible".
//
// 2. Detectors. `RejectPromise`, `RejectResult` and their relatives look at what a callback returns. See below.
//
// 3. The expected value. `ExpectedValueHint` passes a declared type into the callback of `bind`. See below.

import type { DomainError } from "@resultant/errors";
import type { Failure, Success } from "./success-and-failure";

/** Any success or failure. It is an alias, so that the compiler can write it out in a user's declarations. */
export type AnyResult = {
  readonly "~result": true;
  readonly "~value": unknown;
  readonly "~error": DomainError;
};

/** Any `AsyncResult`. */
export interface AnyAsyncResult {
  readonly "~value": unknown;
  readonly "~error": DomainError;
  readonly then: unknown;
}

/** A result of any value and error. Implementations use it, because it has the methods that `AnyResult` lacks. */
export type UnknownResult = Success<unknown> | Failure;

export type Awaitable<T> = T | PromiseLike<T>;

/** An error, or a function that creates it. The function is called only on failure, with no argument. */
export type LazyError<E extends DomainError> = E | (() => E);

/** The value type of a result. Any other type is returned unchanged. */
export type ValueIn<Source> = Source extends { readonly "~result": true; readonly "~value": infer T }
  ? T
  : Source;

/** The value type of a Result, an `AsyncResult`, a promise of one, or a function that returns one. */
export type ValueOf<Source> = ValueIn<
  Awaited<Source extends (...args: never) => infer Returned ? Returned : Source>
>;

/** The errors that a result can fail with. For any other type, it is `never`. */
export type ErrorIn<Source> = Source extends {
  readonly "~result": true;
  readonly "~error": infer E extends DomainError;
}
  ? E
  : never;

// Detectors.
//
// `map` must reject a callback that returns a promise. The obvious test, `Returned extends Promise ? … : …`, cannot
// be evaluated when `Returned` is a type parameter, so it would reject all generic code. Instead, the method has an
// extra type parameter, such as `FoundPromise`, which defaults to `never`. A detector mentions it inside a shape
// like `() => { then(): Found }`, so the compiler infers it only if the callback visibly returns that shape. For a
// generic or `any` return type, nothing is inferred and the callback is accepted.

/** `Yes` if a detector has inferred `Found`, and otherwise `No`. `any` counts as not found. */
export type IfFound<Found, Yes, No> = [Found] extends [never] ? No : 0 extends 1 & Found ? No : Yes;

interface ResultShape<Found> {
  readonly "~result": Found;
}
type AwaitedResultShape<Found> = ResultShape<Found> | PromiseLike<ResultShape<Found>>;
interface PromiseShape<Found> {
  then(...args: never): Found;
}
interface ErrorShape<Found> {
  withCause(...args: never): Found;
}
type Returns<Shape> = (...args: never) => Shape;

/**
 * Rejects a callback that returns a promise. `Advice` is a string, which no function is assignable to, so
 * `result.map(async …)` fails with: … is not assignable to type '"Use mapAsync for an async callback"'.
 */
export type RejectPromise<Found, Advice> = IfFound<Found, Advice & Returns<PromiseShape<Found>>, unknown>;

/**
 * Rejects a callback that returns a Result or a promise of one. `result.map(findUser)` fails with:
 * … is not assignable to type '"Use bind for a callback that returns a Result"'.
 */
export type RejectResult<Found, Advice> = IfFound<
  Found,
  Advice & Returns<AwaitedResultShape<Found>>,
  unknown
>;

/**
 * Rejects a generator that returns an error where it should return a failure. `return UserErrors.Banned` fails with:
 * … is not assignable to type '"Return Result.failure(error), and not the error itself"'.
 */
export type RejectReturnedError<Found> = IfFound<
  IfFound<Found, Extract<Found, DomainError>, never>,
  "Return Result.failure(error), and not the error itself" &
    Returns<Generator<unknown, ErrorShape<Found>> | AsyncGenerator<unknown, ErrorShape<Found>>>,
  unknown
>;

/**
 * Accepts any callback, and infers `Found` if it can return a Result or a promise of one. It always evaluates to
 * `unknown`: the other branch is there only for inference. Without it, `recover(() => fallback)` in generic code fails
 * with "Type 'ValueIn<T>' is not assignable to type 'T'".
 */
export type DetectResult<Found> = [Found] extends [unknown] ? unknown : Returns<AwaitedResultShape<Found>>;

/** Like `DetectResult`, for what a generator returns. */
export type DetectGeneratorResult<Found> = [Found] extends [unknown]
  ? unknown
  : Returns<Generator<unknown, ResultShape<Found>> | AsyncGenerator<unknown, ResultShape<Found>>>;

/** The value type of a callback that may return a Result or a plain value. `Found` comes from `DetectResult`. */
export type CallbackValue<Returned, Found> = IfFound<Found, ValueIn<Returned>, Returned>;

/** The errors of a callback that may return a Result or a plain value. `Found` comes from `DetectResult`. */
export type CallbackError<Returned, Found> = IfFound<Found, ErrorIn<Returned>, never>;

// The expected value.
//
// `bind` infers the callback's whole return type, so the type that the caller declared does not reach the literals
// in the callback. Without the two types below, `const r: Result<"on"> = a.bind(() => Result.success("on"))` fails
// with "Type 'string' is not assignable to type '"on"'". Neither of them changes which callbacks are accepted.

/** Evaluates to `never`. In a return type, it lets the compiler infer `Value` from the type that the caller declared. */
export type InferExpectedValue<Value> = [Value] extends [unknown] ? never : Value;

/**
 * Every result is assignable to it, but as a contextual type it makes `Result.success` keep the literals of `Value`.
 * It lists the parts of `unknown`, because `Value | unknown` would be simplified to `unknown`.
 */
export type ExpectedValueHint<Value> = {
  readonly "~value": NoInfer<Value> | NonNullable<unknown> | null | undefined | void;
};

/**
 * The callback of an async `bind`, with that hint. No function is assignable to the second member: it is there
 * because an `async` function takes its contextual type from a promise type.
 */
export type AsyncBindCallback<Input, Next, Value> =
  | ((value: Input) => Next & Partial<ExpectedValueHint<Value> & { readonly then: unknown }>)
  | ((value: Input) => PromiseLike<ExpectedValueHint<Value> & { readonly "~result": never }>);

// Error codes, for `recoverFrom` and `matchCode`.

/** The members of `E` that have this code. A plain `DomainError`, whose code is any string, is narrowed to it. */
export type WithCode<E extends DomainError, Code extends string> = E extends unknown
  ? E["code"] extends Code
    ? E
    : Code extends E["code"]
      ? DomainError<Code, E["data"]>
      : never
  : never;

/** The members of `E` without this code. */
export type WithoutCode<E extends DomainError, Code> = E extends { readonly code: Code } ? never : E;

/**
 * The handlers of `matchCode`, for the keys that the caller wrote. A handler for a misspelled code fails with: … is
 * not assignable to type "'User.NotFund' is not a code that this result can fail with".
 */
export type CodeHandlers<E extends DomainError, Keys extends string> = {
  readonly [Key in Keys]: Key extends "_"
    ? (error: WithoutCode<E, Keys>) => unknown
    : Key extends E["code"]
      ? (error: WithCode<E, Key>) => unknown
      : `'${Key}' is not a code that this result can fail with`;
};

/**
 * Requires the handlers that are not in `Keys`. A forgotten code fails with: Property '"User.Banned"' is missing.
 */
export type MissingHandlers<E extends DomainError, Keys extends string> = "_" extends Keys
  ? unknown
  : { readonly [Code in Exclude<RequiredHandlerKey<E["code"]>, Keys>]: unknown };

/** A literal code needs its own handler. A code that is not a literal, such as `string`, needs `_`. */
type RequiredHandlerKey<Code extends string> = Code extends unknown
  ? Record<never, never> extends Record<Code, unknown>
    ? "_"
    : Code
  : never;

/** What the handlers of `matchCode` return. */
export type HandlerReturnType<Handlers> = {
  [Key in keyof Handlers]: Handlers[Key] extends (error: never) => infer Returned ? Returned : never;
}[keyof Handlers];

// Collections, for `combine` and `collect`.

/** A tuple, an array or an object of `Item`. The empty tuple makes a literal infer as a tuple. */
export type CollectionOf<Item, Collection> =
  readonly [] | readonly Item[] | { readonly [Key in keyof Collection]: Item };

/** The same tuple, array or object, with each result replaced by its value. */
export type ValuesIn<Results> = { -readonly [Key in keyof Results]: ValueIn<Awaited<Results[Key]>> } & {};

/** The errors of all the results in a tuple, array or object. */
export type ErrorsIn<Results> = ErrorIn<
  Awaited<Results extends readonly unknown[] ? Results[number] : Results[keyof Results]>
>;
