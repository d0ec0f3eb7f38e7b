import { throwInvalidArgument } from "@resultant/errors/internal";
import { type Failure, toResult } from "../success-and-failure";
import { assertGeneratorFunction, getGeneratorMethods, assertYieldedFailure } from "../generator";
import type {
  CallbackError,
  CallbackValue,
  DetectGeneratorResult,
  ExpectedValueHint,
  InferExpectedValue,
  RejectPlainYield,
  RejectReturnedError,
  WithExpectedValue,
} from "../callback-types";
import { assertResult, isThenable } from "../checks";
import type { AnyResult, ErrorIn, UnknownResult, ValueIn } from "../result-types";
import type { AsyncResult } from "./async-result";
import { ASYNC_ITERATOR, AsyncResultBase } from "./async-result-base";

type ResultGenerator = AsyncGenerator<unknown, unknown>;
type GeneratorFunction = (...args: unknown[]) => ResultGenerator;

/**
 * Runs an async generator and returns its result. `yield*` unwraps a Result or an `AsyncResult`, and stops at a
 * failure. For a promise of a Result, write `yield* await`. The generator may return a Result or a plain value.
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
    (() => AsyncGenerator<Yielded, Returned | ExpectedValueHint<ExpectedValue>>) &
    DetectGeneratorResult<FoundResult>,
): AsyncResult<
  CallbackValue<Returned, FoundResult> | InferExpectedValue<ExpectedValue>,
  Yielded[" ~errorType"] | CallbackError<Returned, FoundResult>
>;
export function gen(body: GeneratorFunction): unknown {
  return runGenerator(assertGeneratorFunction(body), body(), "an async generator function (async function*)");
}

/**
 * Turns an async generator, or an async function that returns Results, into a function that returns an `AsyncResult`.
 * The new function has the same parameters and `this`.
 *
 * @example
 * const load = AsyncResult.fn(async (id: string) => Result.orNotFound(await users.find(id), "User"));
 * load("7").map((user) => user.name);
 */
export function fn<
  This,
  Args extends unknown[],
  Yielded extends Failure = never,
  Returned = never,
  FoundResult = never,
  FoundError = never,
  ExpectedValue = never,
  Resolved extends AnyResult = never,
  FoundYield = never,
>(
  body: RejectReturnedError<FoundError> &
    RejectPlainYield<FoundYield> &
    ((
      this: This,
      ...args: Args
    ) =>
      | AsyncGenerator<Yielded, Returned | ExpectedValueHint<ExpectedValue>>
      | PromiseLike<WithExpectedValue<Resolved, ExpectedValue>>) &
    DetectGeneratorResult<FoundResult>,
): (
  this: This,
  ...args: Args
) => AsyncResult<
  CallbackValue<Returned, FoundResult> | ValueIn<Resolved> | InferExpectedValue<ExpectedValue>,
  Yielded[" ~errorType"] | CallbackError<Returned, FoundResult> | ErrorIn<Resolved>
>;
export function fn(body: (...args: unknown[]) => unknown): (...args: unknown[]) => unknown {
  assertGeneratorFunction(body);
  return function (this: unknown, ...args) {
    const returned = body.apply(this, args);
    if (!isThenable(returned))
      return runGenerator(
        body,
        returned as ResultGenerator,
        "an async function or an async generator function",
      );
    return new AsyncResultBase(
      Promise.resolve(returned).then((resolved) => assertResult(resolved, "AsyncResult.fn")),
    );
  };
}

function runGenerator(body: object, generator: ResultGenerator, expectedBody: string): AsyncResult<unknown> {
  const methods = getGeneratorMethods(body, generator);
  if (!methods?.[ASYNC_ITERATOR] || !methods.return) {
    throwInvalidArgument(expectedBody, generator);
  }
  return new AsyncResultBase(
    methods.next
      .call(generator)
      .then(({ done, value }) => (done ? toResult(value) : closeGenerator(generator, value))),
  );
}

async function closeGenerator(generator: ResultGenerator, yielded: unknown): Promise<UnknownResult> {
  // A `finally` block that yields another failure pauses the generator again. The first failure is the one that is
  // returned.
  while (!(await generator.return(undefined)).done);
  return assertYieldedFailure(yielded);
}
