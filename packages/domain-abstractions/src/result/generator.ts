import { throwInvalidArgument, kindOf } from "@resultant/errors/internal";
import { type Failure, toResult } from "./success-and-failure";
import { assertNotPromise } from "./checks";
import type { Result } from "./result";
import type {
  CallbackError,
  CallbackValue,
  DetectGeneratorResult,
  ExpectedValueHint,
  InferExpectedValue,
  RejectPlainYield,
  RejectReturnedError,
} from "./callback-types";
import type { UnknownResult } from "./result-types";

type GeneratorFunction = (...args: unknown[]) => Generator<unknown, unknown>;

/**
 * Runs a generator immediately and returns its result. `yield*` unwraps a success, and stops at a failure. The
 * generator may return a Result or a plain value. On a hot path, `Result.fn` is faster.
 *
 * @example
 * Result.gen(function* () {
 *   const email = yield* Email.create(input.email);
 *   return yield* User.create(input.name, email);
 * });
 */
export function gen<
  Yielded extends Failure,
  Returned,
  FoundResult = never,
  FoundError = never,
  ExpectedValue = never,
  FoundYield = never,
>(
  body: RejectReturnedError<FoundError> &
    RejectPlainYield<FoundYield> &
    (() => Generator<Yielded, Returned | ExpectedValueHint<ExpectedValue>>) &
    DetectGeneratorResult<FoundResult>,
): Result<
  CallbackValue<Returned, FoundResult> | InferExpectedValue<ExpectedValue>,
  Yielded[" ~errorType"] | CallbackError<Returned, FoundResult>
>;
export function gen(body: GeneratorFunction): UnknownResult {
  return runGenerator(assertGeneratorFunction(body), body());
}

/** Like `Result.gen`, but returns a reusable function that has the generator's parameters and `this`. */
export function fn<
  This,
  Args extends unknown[],
  Yielded extends Failure,
  Returned,
  FoundResult = never,
  FoundError = never,
  ExpectedValue = never,
  FoundYield = never,
>(
  body: RejectReturnedError<FoundError> &
    RejectPlainYield<FoundYield> &
    ((this: This, ...args: Args) => Generator<Yielded, Returned | ExpectedValueHint<ExpectedValue>>) &
    DetectGeneratorResult<FoundResult>,
): (
  this: This,
  ...args: Args
) => Result<
  CallbackValue<Returned, FoundResult> | InferExpectedValue<ExpectedValue>,
  Yielded[" ~errorType"] | CallbackError<Returned, FoundResult>
>;
export function fn(body: GeneratorFunction): (...args: unknown[]) => UnknownResult {
  assertGeneratorFunction(body);
  return function (this: unknown, ...args) {
    return runGenerator(body, body.apply(this, args));
  };
}

export const assertGeneratorFunction = <Body>(body: Body): Body =>
  typeof body === "function" ? body : throwInvalidArgument("a generator function", body);

/**
 * Returns an object that has the generator's `next` and `return` methods. An inline generator function has a new
 * prototype on each call, so reading the methods from the generator misses V8's caches. For a native generator,
 * they can be read from the prototype that all generators share.
 */
export const getGeneratorMethods = <Instance>(body: object, generator: Instance): Instance =>
  (Object.getPrototypeOf(body) as { prototype?: Instance }).prototype ?? generator;

function runGenerator(body: GeneratorFunction, generator: Generator<unknown, unknown>): UnknownResult {
  const methods = getGeneratorMethods(body, generator);
  if (!methods?.[Symbol.iterator] || !methods.return) {
    throwInvalidArgument("a generator function (for an async one, use AsyncResult.gen or fn)", generator);
  }
  const { done, value } = methods.next.call(generator);
  if (done) {
    assertNotPromise(value, "Result.gen", "AsyncResult.gen");
    return toResult(value);
  }
  // A `finally` block that yields another failure pauses the generator again. The first failure is the one that is
  // returned.
  while (!methods.return.call(generator, undefined).done);
  return assertYieldedFailure(value);
}

export const assertYieldedFailure = (value: unknown): Failure =>
  kindOf(value) === "failure"
    ? (value as Failure)
    : throwInvalidArgument("yield* on a Result (yield without the * does not work)", value);
