// The types that check what a callback returns, so that the message for a mistake names the fix.
//
// `map` must reject a callback that returns a promise. The obvious test, `Returned extends Promise ? … : …`, cannot
// be evaluated when `Returned` is a type parameter, so it would reject all generic code. Instead, the method has an
// extra type parameter, such as `FoundPromise`, which defaults to `never`. A detector mentions it inside a shape
// like `() => { then(): Found }`, so the compiler infers it only if the callback visibly returns that shape. For a
// generic or `any` return type, nothing is inferred and the callback is accepted.
//
// A detector has the form `[Found] extends [unknown] ? unknown : Shape`. It always evaluates to `unknown`: the other
// branch is there only because the compiler infers from it.
//
// Each check is intersected with the callback's type. It evaluates to `unknown` if all is well, and otherwise to a
// string of advice. No function is assignable to that string, so the compiler prints it. (A union would print even
// less, but it stops the compiler from inferring the types of a generic callback, as in `map(identity)`.)

import type { DomainError } from "@resultant/errors";
import type { ErrorIn, IfAny, ValueIn } from "./result-types";

/** `Yes` if a detector has inferred `Found`, and otherwise `No`. `any` counts as not found. */
export type IfFound<Found, Yes, No> = [Found] extends [never] ? No : IfAny<Found, No, Yes>;

type Returns<Shape> = (...args: never) => Shape;
type ResultShape<Found> = { readonly " ~resultMark": Found } | { readonly "~result": Found };
type PromiseShape<Found> = { then(...args: never): Found };
type GeneratorOf<Returned> = Generator<unknown, Returned> | AsyncGenerator<unknown, Returned>;

/**
 * Accepts any callback, and infers `Found` if it can return a Result or a promise of one. Without it,
 * `recover(() => fallback)` in generic code fails with "Type 'ValueIn<T>' is not assignable to type 'T'".
 */
export type DetectResult<Found> = [Found] extends [unknown]
  ? unknown
  : Returns<ResultShape<Found> | PromiseLike<ResultShape<Found>>>;

/** Like `DetectResult`, for what a generator returns. */
export type DetectGeneratorResult<Found> = [Found] extends [unknown]
  ? unknown
  : Returns<GeneratorOf<ResultShape<Found>>>;

/**
 * Accepts any predicate, and infers `Narrowed` if it is a type guard. An overload would do the same, but an overloaded
 * method cannot be called on a union of two installed copies' results.
 */
export type DetectTypeGuard<Narrowed> = [Narrowed] extends [unknown]
  ? unknown
  : (value: unknown) => value is Narrowed;

/** The value type of a callback that may return a Result or a plain value. `Found` comes from `DetectResult`. */
export type CallbackValue<Returned, Found> = IfFound<Found, ValueIn<Returned>, Returned>;

/** The errors of a callback that may return a Result or a plain value. `Found` comes from `DetectResult`. */
export type CallbackError<Returned, Found> = IfFound<Found, ErrorIn<Returned>, never>;

/**
 * Rejects a callback that returns a promise, and checks any other with `Otherwise`. `result.map(async …)` fails with:
 * … is not assignable to type '"Use mapAsync for an async callback"'.
 */
export type RejectPromise<Found, Advice, Otherwise = unknown> = IfFound<Found, Advice, Otherwise> &
  ([Found] extends [unknown] ? unknown : Returns<PromiseShape<Found>>);

/**
 * Rejects a callback that returns a Result or a promise of one. `result.map(findUser)` fails with:
 * … is not assignable to type '"Use bind for a callback that returns a Result"'.
 */
export type RejectResult<Found, Advice> = IfFound<Found, Advice, unknown> & DetectResult<Found>;

/**
 * Rejects a generator that returns an error where it should return a failure. `withCause` returns the error's own type,
 * so that is what `Found` becomes. `return UserErrors.Banned` fails with:
 * … is not assignable to type '"Return Result.failure(error), and not the error itself"'.
 */
export type RejectReturnedError<Found> = IfFound<
  IfFound<Found, Extract<Found, DomainError>, never>,
  "Return Result.failure(error), and not the error itself",
  unknown
> &
  ([Found] extends [unknown] ? unknown : Returns<GeneratorOf<{ withCause(...args: never): Found }>>);

/**
 * Rejects a generator that yields a success, which is recognized by its `value`. `yield findUser(id)` fails with:
 * … is not assignable to type '"Write yield* and not yield"'.
 */
export type RejectPlainYield<Found> = IfFound<Found, "Write yield* and not yield", unknown> &
  ([Found] extends [unknown]
    ? unknown
    : Returns<Generator<{ readonly value: Found }> | AsyncGenerator<{ readonly value: Found }>>);

// The next checks replace the callback's return type with the advice. They are for callbacks whose return type has a
// constraint, because the compiler would otherwise report that constraint and never print the advice.

/** A detector for use in a return type. */
type DetectReturned<Found, Shape> = [Found] extends [unknown] ? unknown : Shape | PromiseLike<Shape>;

/** `Returned`, unless the callback returns something, and that is neither `any` nor of the wanted shape. */
type RequireShape<Returned, Shape, FoundShape, FoundAnything, Advice> = IfFound<
  FoundShape,
  Returned,
  IfFound<FoundAnything, Advice, Returned>
> &
  DetectReturned<FoundShape, Shape> &
  DetectReturned<FoundAnything, FoundAnything>;

/**
 * `Returned`, unless the callback returns a promise. `result.bind(async …)` fails with:
 * … is not assignable to type '"Use bindAsync for an async callback"'.
 */
export type RequireSync<Returned, Found, Advice> = IfFound<Found, Advice, Returned> &
  DetectReturned<Found, PromiseShape<Found>>;

/**
 * `Returned`, unless the callback returns a plain value. `result.bind((user) => user.name)` fails with:
 * Type 'string' is not assignable to type '"Return a Result from resultant, or use map for a plain value"'.
 */
export type RequireResult<Returned, Found, FoundAnything, Advice> = RequireShape<
  Returned,
  ResultShape<Found>,
  Found,
  FoundAnything,
  Advice
>;

/**
 * `Returned`, unless the callback returns no error. An error is recognized by its `expose` member.
 * `result.mapError(console.log)` fails with: Type 'void' is not assignable to type '"mapError must return…"'.
 */
export type RequireError<Returned, Found, FoundAnything> = RequireShape<
  Returned,
  { readonly expose: Found },
  Found,
  FoundAnything,
  "mapError must return a DomainError. Use match to end the chain, or tapError for a side effect"
>;

/**
 * The argument of `Result.failure`. It rejects what is not an error, and the `error` of a success, which would throw.
 * `FoundNone` is inferred only from the literal code `Error.None`, so the test of `FoundCode` never meets generic code.
 */
export type ErrorArgument<E, FoundError, FoundAnything, FoundNone extends string, FoundCode> = RequireShape<
  IfFound<
    FoundNone,
    [FoundCode] extends ["Error.None"] ? "This is the error of a success. Check isFailure first" : E,
    E
  >,
  | { readonly expose: FoundError }
  | { readonly code: `Error.None${FoundNone}` }
  | { readonly code: FoundCode },
  FoundError,
  FoundAnything,
  "Pass a DomainError: call the catalog's factory with its data, or use DomainError.fromException"
>;

// The expected value.
//
// `bind` infers the callback's whole return type, so the type that the caller declared does not reach the literals
// in the callback. Without the types below, `const r: Result<"on"> = a.bind(() => Result.success("on"))` fails
// with "Type 'string' is not assignable to type '"on"'". None of them changes which callbacks are accepted.

/** Evaluates to `never`. In a return type, it lets the compiler infer `Value` from the type that the caller declared. */
export type InferExpectedValue<Value> = [Value] extends [unknown] ? never : Value;

/** It lists the parts of `unknown`, because `Value | unknown` would be simplified to `unknown`. */
type AnyValueOr<Value> = NoInfer<Value> | NonNullable<unknown> | null | undefined | void;

/**
 * Nothing is assignable to it. But in a union with a callback's return type, it makes `Result.success` keep the
 * literals of `Value`.
 */
export type ExpectedValueHint<Value> = {
  readonly " ~resultMark": never;
  readonly " ~valueType": AnyValueOr<Value>;
};

/** The same hint for a callback that may be async. */
export type AsyncExpectedValueHint<Value> = ExpectedValueHint<Value> | PromiseLike<ExpectedValueHint<Value>>;

/**
 * The same hint for a `Returned` that must be a Result. It is an intersection that every result is assignable to,
 * because in a union the `unknown` value of that constraint would hide the hint.
 */
export type WithExpectedValue<Returned, Value> = Returned &
  ([Value] extends [never] ? unknown : { readonly " ~valueType"?: AnyValueOr<Value> });

/** The callback of an async `bind`. Only an `async` function uses the second member, as the context of its `return`. */
export type AsyncBindCallback<Input, Next, Value, FoundResult, FoundAnything, Advice> =
  | ((
      value: Input,
    ) => RequireResult<
      WithExpectedValue<Next, Value> & { readonly then?: unknown },
      FoundResult,
      FoundAnything,
      Advice
    >)
  | ((value: Input) => PromiseLike<ExpectedValueHint<Value>>);
