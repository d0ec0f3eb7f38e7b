import { expected, kindOf } from "@resultant/errors/internal";
import type { Failure } from "./failure";
import { refusePromise } from "./guards";
import type { Result } from "./result";
import type { ErrorFrom, NoteReturned, Outcome, ValueFrom } from "./result-types";
import { toResult } from "./success";

type Body = (...args: unknown[]) => Generator<unknown, unknown>;

/**
 * Runs steps in order, at once. `yield*` gives a success's value, and stops at a failure.
 * The generator may return a Result or a plain value. On a hot path, prefer `Result.fn`.
 *
 * @example
 * Result.gen(function* () {
 *   const email = yield* Email.create(input.email);
 *   return yield* User.create(input.name, email);
 * });
 */
export function gen<Yielded extends Failure, Out, N = never>(
  body: (() => Generator<Yielded, Out>) & NoteReturned<N>,
): Result<ValueFrom<Out, N>, Yielded["~error"] | ErrorFrom<Out, N>>;
export function gen(body: Body): Outcome {
  return run(checkBody(body)());
}

/** Like `Result.gen`, but makes a reusable function, with the generator's parameters and `this`. */
export function fn<This, Args extends unknown[], Yielded extends Failure, Out, N = never>(
  body: ((this: This, ...args: Args) => Generator<Yielded, Out>) & NoteReturned<N>,
): (this: This, ...args: Args) => Result<ValueFrom<Out, N>, Yielded["~error"] | ErrorFrom<Out, N>>;
export function fn(body: Body): (...args: unknown[]) => Outcome {
  checkBody(body);
  return function (this: unknown, ...args) {
    return run(body.apply(this, args));
  };
}

export const checkBody = <F>(body: F): F =>
  typeof body === "function" ? body : expected("a generator function", body);

function run(generator: Generator<unknown, unknown>): Outcome {
  if (!generator?.[Symbol.iterator] || !generator.return) {
    expected("a generator function (for an async one, use AsyncResult.gen or fn)", generator);
  }
  const { done, value } = generator.next();
  if (done) {
    refusePromise(value, "Result.gen", "AsyncResult.gen");
    return toResult(value);
  }
  // A `finally` block that yields another failure pauses the generator again. The first one wins.
  while (!generator.return(undefined).done);
  return yieldedFailure(value);
}

export const yieldedFailure = (value: unknown): Failure =>
  kindOf(value) === "failure" ? (value as Failure) : expected("yield* on a Result (mind the *)", value);
