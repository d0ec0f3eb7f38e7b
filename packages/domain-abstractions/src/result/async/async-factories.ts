import type { DomainError, StatusLike } from "@resultant/errors";
import { throwInvalidArgument } from "@resultant/errors/internal";
import * as sync from "../combine";
import * as factories from "../factories";
import { exceptionToFailure, assertTryArguments, type ExceptionError } from "../convert";
import { isResult, isThenable } from "../checks";
import type * as Callbacks from "../callback-types";
import type {
  AnyResult,
  Awaitable,
  ErrorIn,
  ErrorsIn,
  CollectionOf,
  UnknownResult,
  ValueIn,
  ValuesIn,
} from "../result-types";
import { toResult } from "../success-and-failure";
import type { AsyncResult } from "./async-result";
import { AsyncResultBase, startChain } from "./async-result-base";
import { type Cancellable, runCancellable, throwIfAborted } from "./cancellation";

/** Creates an `AsyncResult` that succeeds. Its status is 200 unless you set one. */
export function success<T = void, Count = number>(
  ...args: factories.SuccessArguments<T, [status?: StatusLike | undefined], Count>
): AsyncResult<factories.SuccessValue<T, Count>, never>;
export function success(value?: unknown, status?: StatusLike): unknown {
  return startChain(factories.success(value, status));
}

/** Creates an `AsyncResult` that fails. If `status` (400 or above) is given, it holds a copy of the error with that status. */
export function failure<
  E extends DomainError,
  FoundError = never,
  FoundAnything = never,
  FoundNone extends string = never,
  FoundCode = never,
>(
  error: Callbacks.ErrorArgument<E, FoundError, FoundAnything, FoundNone, FoundCode>,
  status?: StatusLike,
): AsyncResult<never, E>;
export function failure(error: DomainError, status?: StatusLike): unknown {
  return startChain(factories.failure(error, status));
}

/** Starts a chain from a Result or a promise of one. If the promise rejects, so does the chain. */
export function from<Source extends Awaitable<AnyResult>>(
  result: Source,
): AsyncResult<ValueIn<Awaited<Source>>, ErrorIn<Awaited<Source>>>;
export function from(result: unknown): unknown {
  return startChain(isThenable(result) ? result : assertChainStart(result), assertChainStart);
}

const assertChainStart = (given: unknown): UnknownResult =>
  isResult(given)
    ? given
    : throwInvalidArgument("a Result or a promise of one (for other work, use AsyncResult.try)", given);

/**
 * Runs code that may throw or reject, and converts the exception to a hidden `Error.Exception`. If your own
 * `signal` has aborted, it rejects with the signal's reason instead. `fn` may return a Result or a plain value.
 */
export function tryAsync<Returned, FoundResult = never, ExpectedValue = never>(
  fn: ((signal: AbortSignal) => Awaitable<Returned | Callbacks.ExpectedValueHint<ExpectedValue>>) &
    Callbacks.DetectResult<FoundResult>,
  mapThrown?: undefined,
  options?: Cancellable,
): AsyncResult<
  Callbacks.CallbackValue<Returned, FoundResult> | Callbacks.InferExpectedValue<ExpectedValue>,
  Callbacks.CallbackError<Returned, FoundResult> | ExceptionError
>;
/**
 * Runs code that may throw or reject, and fails with the error that `mapThrown` returns for the exception, which
 * becomes its cause. If `mapThrown` returns `undefined`, it rejects with the exception.
 */
export function tryAsync<
  Returned,
  E extends DomainError | undefined,
  FoundResult = never,
  ExpectedValue = never,
>(
  fn: ((signal: AbortSignal) => Awaitable<Returned | Callbacks.ExpectedValueHint<ExpectedValue>>) &
    Callbacks.DetectResult<FoundResult>,
  mapThrown: (thrown: unknown) => E,
  options?: Cancellable,
): AsyncResult<
  Callbacks.CallbackValue<Returned, FoundResult> | Callbacks.InferExpectedValue<ExpectedValue>,
  Callbacks.CallbackError<Returned, FoundResult> | NonNullable<E>
>;
export function tryAsync(
  fn: (signal: AbortSignal) => unknown,
  mapThrown?: (thrown: unknown) => DomainError | undefined,
  options: Cancellable = {},
): unknown {
  assertTryArguments(fn, mapThrown);
  return runCancellable(options, async (signal) => {
    let returned: unknown;
    try {
      returned = await fn(signal);
    } catch (thrown) {
      throwIfAborted(signal);
      return exceptionToFailure(thrown, mapThrown);
    }
    return toResult(returned);
  });
}

/** Waits for a tuple, array or object of results, then does what `Result.combine` does. */
export function combine<Results extends CollectionOf<Awaitable<AnyResult>, Results>>(
  results: Results,
): AsyncResult<ValuesIn<Results>, ErrorsIn<Results>>;
export function combine(results: object): unknown {
  return new AsyncResultBase(awaitAll(results, sync.combine));
}

/** Waits for a tuple, array or object of results, then does what `Result.collect` does. */
export function collect<Results extends CollectionOf<Awaitable<AnyResult>, Results>>(
  results: Results,
): AsyncResult<ValuesIn<Results>, sync.CollectedError<ErrorsIn<Results>>>;
export function collect(results: object): unknown {
  return new AsyncResultBase(awaitAll(results, sync.collect));
}

/**
 * Waits for every item, also after one has rejected, so that no work is still running when the caller continues. It then
 * rejects with the exception that came first.
 */
function awaitAll(
  results: object,
  finish: (results: UnknownResult[]) => UnknownResult,
): Promise<UnknownResult> {
  // Each item is converted once, because a thenable such as a query builder runs again for each `then`.
  const items = sync.listItems(results).map((item) => Promise.resolve(item));
  return Promise.all(items).then(
    (resolved) => finish(sync.toSameShape(results, resolved) as UnknownResult[]),
    async (thrown: unknown) => {
      await Promise.allSettled(items);
      throw thrown;
    },
  );
}
