import { throwInvalidArgument } from "@resultant/errors/internal";
import { type Failure, toResult } from "../success-and-failure";
import { assertGeneratorFunction, getGeneratorMethods, assertYieldedFailure } from "../generator";
import type {
  CallbackError,
  RejectReturnedError,
  DetectGeneratorResult,
  UnknownResult,
  CallbackValue,
} from "../result-types";
import type { AsyncResult } from "./async-result";
import { AsyncResultBase } from "./async-result-base";

type ResultGenerator = AsyncGenerator<unknown, unknown>;
type GeneratorFunction = (...args: unknown[]) => ResultGenerator;

/**
 * Runs an async generator and returns its result. `yield*` unwraps a Result or an `AsyncResult`, and stops at a
 * failure. For a promise of a Result, write `yield* await`. The generator may return a Result or a plain value.
 */
export function gen<Yielded extends Failure, Returned, FoundResult = never, FoundError = never>(
  body: (() => AsyncGenerator<Yielded, Returned>) &
    DetectGeneratorResult<FoundResult> &
    RejectReturnedError<FoundError>,
): AsyncResult<
  CallbackValue<Returned, FoundResult>,
  Yielded["~error"] | CallbackError<Returned, FoundResult>
>;
export function gen(body: GeneratorFunction): unknown {
  return runGenerator(assertGeneratorFunction(body), body());
}

/** Like `AsyncResult.gen`, but returns a reusable function that has the generator's parameters and `this`. */
export function fn<
  This,
  Args extends unknown[],
  Yielded extends Failure,
  Returned,
  FoundResult = never,
  FoundError = never,
>(
  body: ((this: This, ...args: Args) => AsyncGenerator<Yielded, Returned>) &
    DetectGeneratorResult<FoundResult> &
    RejectReturnedError<FoundError>,
): (
  this: This,
  ...args: Args
) => AsyncResult<
  CallbackValue<Returned, FoundResult>,
  Yielded["~error"] | CallbackError<Returned, FoundResult>
>;
export function fn(body: GeneratorFunction): (...args: unknown[]) => unknown {
  assertGeneratorFunction(body);
  return function (this: unknown, ...args) {
    return runGenerator(body, body.apply(this, args));
  };
}

function runGenerator(body: GeneratorFunction, generator: ResultGenerator): AsyncResult<unknown> {
  const methods = getGeneratorMethods(body, generator);
  if (!methods?.[Symbol.asyncIterator] || !methods.return) {
    throwInvalidArgument("an async generator function (async function*)", generator);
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
