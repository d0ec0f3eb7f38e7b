// The type machinery behind Result and AsyncResult.
//
// Methods are written as `map<R extends AnyResult>(this: R, …)` and read the phantom members
// `R["~value"]` and `R["~error"]`. That makes them callable on any union of successes and failures,
// such as the inferred return type of a function, and inside generic code.

import type { DomainError } from "@resultant/errors";
import type { Failure, Success } from "./outcomes";

/** Any success or failure. It is private, so it is an alias, which a consumer's declarations can spell out. */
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

/** A result as the implementation sees it, where the value's type does not matter. */
export type UnknownResult = Success<unknown> | Failure;

export type Awaitable<T> = T | PromiseLike<T>;

/** An error, or a function that makes it. The function is called only on failure, with no argument. */
export type LazyError<E extends DomainError> = E | (() => E);

/** The value inside a result. Anything else stands for itself. */
export type ValueIn<R> = R extends { readonly "~result": true; readonly "~value": infer T } ? T : R;

/** The value of a Result, an `AsyncResult`, a promise of one, or a function that returns one. */
export type ValueOf<Source> = ValueIn<
  Awaited<Source extends (...args: never) => infer Returned ? Returned : Source>
>;

/** The errors that a result can fail with. */
export type ErrorIn<R> = R extends {
  readonly "~result": true;
  readonly "~error": infer E extends DomainError;
}
  ? E
  : never;

// Probes. Testing a callback's return type `U` directly would stall on a generic `U` and reject it.
// A probe lets inference fill a second parameter, `Found`, only when the return type visibly has a
// shape. For generic and `any` callbacks, nothing is found.

/** `Yes` when a probe found its shape, else `No`. */
export type IfFound<Found, Yes, No> = [Found] extends [never] ? No : 0 extends 1 & Found ? No : Yes;

interface ResultShape<Found> {
  readonly "~result": Found;
}
type AwaitedResultShape<Found> = ResultShape<Found> | PromiseLike<ResultShape<Found>>;
interface PromiseShape<Found> {
  then(...args: never): Found;
}
type Returns<Shape> = (...args: never) => Shape;

/** Rejects a callback that returns a promise, with `Advice` in the compiler's message. */
export type RejectPromise<Found, Advice> = IfFound<Found, Advice & Returns<PromiseShape<Found>>, unknown>;

/** Rejects a callback that returns a Result or a promise of one. */
export type RejectResult<Found, Advice> = IfFound<
  Found,
  Advice & Returns<AwaitedResultShape<Found>>,
  unknown
>;

/** Accepts any callback, and notes in `Found` whether it can return a Result or a promise of one. */
export type DetectResult<Found> = [Found] extends [unknown] ? unknown : Returns<AwaitedResultShape<Found>>;

/** The same for the `return` of a generator. */
export type DetectGeneratorResult<Found> = [Found] extends [unknown]
  ? unknown
  : Returns<Generator<unknown, ResultShape<Found>> | AsyncGenerator<unknown, ResultShape<Found>>>;

interface ErrorShape<Found> {
  withCause(...args: never): Found;
}

/** Rejects a generator that returns an error where it means a failure. */
export type RejectReturnedError<Found> = IfFound<
  IfFound<Found, Extract<Found, DomainError>, never>,
  "Return Result.failure(error), and not the error itself" &
    Returns<Generator<unknown, ErrorShape<Found>> | AsyncGenerator<unknown, ErrorShape<Found>>>,
  unknown
>;

// A callback's whole return type is inferred, so a declared type such as `Result<"on" | "off">` would not reach the
// literals in it. `Wanted` picks that type up, and `Hint` hands it to the callback. Neither changes what is accepted.

/** Stands for nothing in a method's return type, but lets the compiler infer `Value` from what the caller wants. */
export type InferExpectedValue<Value> = [Value] extends [unknown] ? never : Value;

/** Any result fits it, but `Result.success` keeps the literals of `Value`. Plain `unknown` would swallow them. */
export type ExpectedValueHint<Value> = {
  readonly "~value": NoInfer<Value> | NonNullable<unknown> | null | undefined | void;
};

/** The callback of an async `bind`, with that hint. No function fits the second member: async ones read it. */
export type AsyncBindCallback<In, Next, Value> =
  | ((value: In) => Next & Partial<ExpectedValueHint<Value> & { readonly then: unknown }>)
  | ((value: In) => PromiseLike<ExpectedValueHint<Value> & { readonly "~result": never }>);

/** The value of a callback that may return a Result or a plain value. */
export type CallbackValue<Out, Found> = IfFound<Found, ValueIn<Out>, Out>;

/** The errors of a callback that may return a Result or a plain value. */
export type CallbackError<Out, Found> = IfFound<Found, ErrorIn<Out>, never>;

/** The members of `E` with this code. An open `DomainError` can have any code. */
export type WithCode<E extends DomainError, Code extends string> = E extends unknown
  ? E["code"] extends Code
    ? E
    : Code extends E["code"]
      ? DomainError<Code, E["data"]>
      : never
  : never;

/** The members of `E` without this code. */
export type WithoutCode<E extends DomainError, Code> = E extends { readonly code: Code } ? never : E;

/** The handlers of `matchCode`, for the keys that the caller wrote. */
export type CodeHandlers<E extends DomainError, Keys extends string> = {
  readonly [Key in Keys]: Key extends "_"
    ? (error: WithoutCode<E, Keys>) => unknown
    : Key extends E["code"]
      ? (error: WithCode<E, Key>) => unknown
      : `'${Key}' is not a code that this result can fail with`;
};

/** Requires the handlers that `Keys` lacks, so that the compiler's message names them. */
export type MissingHandlers<E extends DomainError, Keys extends string> = "_" extends Keys
  ? unknown
  : { readonly [Code in Exclude<RequiredHandlerKey<E["code"]>, Keys>]: unknown };

/** A literal code needs its own handler. An open one, such as `string`, needs `_`. */
type RequiredHandlerKey<Code extends string> = Code extends unknown
  ? Record<never, never> extends Record<Code, unknown>
    ? "_"
    : Code
  : never;

/** What the handlers of `matchCode` return. */
export type HandlerReturnType<Handlers> = {
  [Key in keyof Handlers]: Handlers[Key] extends (error: never) => infer Out ? Out : never;
}[keyof Handlers];

/** A tuple, an array or an object of `Item`. The empty tuple makes a literal infer as a tuple. */
export type CollectionOf<Item, Given> =
  readonly [] | readonly Item[] | { readonly [Key in keyof Given]: Item };

/** The same tuple, array or object, holding the values of its results. */
export type ValuesIn<Results> = { -readonly [Key in keyof Results]: ValueIn<Awaited<Results[Key]>> } & {};

/** The errors of all the results in a tuple, array or object. */
export type ErrorsIn<Results> = ErrorIn<
  Awaited<Results extends readonly unknown[] ? Results[number] : Results[keyof Results]>
>;
