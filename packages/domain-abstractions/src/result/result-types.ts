// The types that describe any Result or AsyncResult, and read its value and error types. Nothing here exists at run
// time. The types that check a method's callback are in `callback-types.ts`.
//
// Every result declares phantom members for its value and error types. A method is written as
// `map<Self extends CurrentResult>(this: Self, …)`, and reads `Self[" ~valueType"]`. If it used the class's own `T`,
// it could not be called on a union of several successes and failures, which is what the compiler infers for a
// function with several `return`s. `findUser(id).map(…)` would then fail with "This expression is not callable".
//
// The names of the phantom members start with a space, because editors leave such names out of completions. They
// must not look like a real member either, or the compiler offers them as a quick fix for `result.value`.

import type { DomainError } from "@resultant/errors";
import type { Failure, Success } from "./success-and-failure";

/** A success or a failure of this version or a later one. */
export type CurrentResult = {
  readonly " ~resultMark": true;
  readonly " ~valueType": unknown;
  readonly " ~errorType": DomainError;
};

/** A success or a failure of an installed copy of an earlier release, whose phantom members had other names. */
export type LegacyResult<T = unknown, E = DomainError> = {
  readonly "~result": true;
  readonly "~value": T;
  readonly "~error": E;
};

/** Any success or failure. These are aliases, so that the compiler can write them out in a user's declarations. */
export type AnyResult = CurrentResult | LegacyResult;

/** Any `AsyncResult`. */
export interface AnyAsyncResult {
  readonly " ~valueType": unknown;
  readonly " ~errorType": DomainError;
  readonly then: unknown;
}

/** A result of any value and error. Implementations use it, because it has the methods that `AnyResult` lacks. */
export type UnknownResult = Success<unknown> | Failure;

export type Awaitable<T> = T | PromiseLike<T>;

/** An error, or a function that creates it. The function is called only on failure, with no argument. */
export type LazyError<E extends DomainError> = E | (() => E);

/** `Yes` if `T` is `any`, and otherwise `No`. Only `any` makes `1 & T` wide enough to contain 0. */
export type IfAny<T, Yes, No> = 0 extends 1 & T ? Yes : No;

/** The value type of a result. Any other type is returned unchanged. */
export type ValueIn<Source> = Source extends {
  readonly " ~resultMark": true;
  readonly " ~valueType": infer T;
}
  ? T
  : Source extends LegacyResult<infer T, unknown>
    ? T
    : Source;

/** The errors that a result can fail with. For any other type, it is `never`. */
export type ErrorIn<Source> = Source extends {
  readonly " ~resultMark": true;
  readonly " ~errorType": infer E extends DomainError;
}
  ? E
  : Source extends LegacyResult<unknown, infer E extends DomainError>
    ? E
    : never;

/** Like `ErrorIn`, but it is `any` for `any`, so that a step that returns `any` fits every declared type. */
export type ErrorOrAnyIn<Source> = IfAny<Source, Source & DomainError, ErrorIn<Source>>;

/** The value type of a Result, an `AsyncResult`, a promise of one, or a function that returns one. */
export type ValueOf<Source> = ValueIn<
  Awaited<Source extends (...args: never) => infer Returned ? Returned : Source>
>;

/**
 * Evaluates to `Self`. A complex method uses it as the type of `this`, and lists its other type parameters.
 *
 * It exists for projects with two installed copies of the library. To compare two copies of a generic method, the
 * compiler infers the type parameters of one from the other, and gets them wrong from a callback with checks. It would
 * then report that "Success<void> is not assignable to Success<void>". Here it finds each of them in a plain position.
 */
export type Receiver<Self, TypeParameters> = [Self, TypeParameters] extends [unknown, unknown] ? Self : Self;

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
