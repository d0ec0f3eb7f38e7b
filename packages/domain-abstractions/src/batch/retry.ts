import type { DomainError } from "@resultant/errors";
import { assertCount, throwInvalidArgument } from "@resultant/errors/internal";
import type { AsyncResult } from "../result/async/async-result";
import { type Cancellable, runCancellable, getSignal } from "../result/async/cancellation";
import { assertResult, isResult } from "../result/checks";
import { isCommitUnknown } from "../result/commit-unknown";
import type { AnyResult, Awaitable, ErrorIn, ValueIn } from "../result/result-types";
import { assertDelay, MAX_TIMER_DELAY, sleep } from "./timers";

const DEFAULT_MAX_DELAY = 30_000;

/** The options of `retry`. */
export interface RetryOptions<E extends DomainError = DomainError> extends Cancellable {
  /** The total number of calls, including the first. By default 3. */
  readonly attempts?: number | undefined;
  /**
   * The delay before the second call, in milliseconds, by default 100. It doubles after each attempt, and the
   * actual wait is a random 50% to 100% of it. A function returns the exact wait instead.
   */
  readonly delay?: number | ((error: E, attempt: number) => number) | undefined;
  /**
   * The longest delay, in milliseconds. An error with a longer `retryAfter` is not retried. By default 30 seconds,
   * or `delay` if that is longer.
   */
  readonly maxDelay?: number | undefined;
  /** Which failures are retried. By default the transient ones. `Database.CommitUnknown` is never retried. */
  readonly when?: ((error: E, attempt: number) => Awaitable<boolean>) | undefined;
}

/**
 * Calls `fn` until it succeeds, fails with an error that is not retried, or has no attempts left. Returns the last
 * result. It waits at least as long as an error's `retryAfter`. An exception is not retried: convert it to a
 * failure with `AsyncResult.try`.
 */
export function retry<Returned extends Awaitable<AnyResult>>(
  fn: (signal: AbortSignal, attempt: number) => Returned,
  options?: RetryOptions<ErrorIn<Awaited<Returned>>>,
): AsyncResult<ValueIn<Awaited<Returned>>, ErrorIn<Awaited<Returned>>>;
export function retry(
  fn: (signal: AbortSignal, attempt: number) => unknown,
  options: RetryOptions<never> = {},
): unknown {
  getSignal(options);
  const { attempts = 3, when = (error) => error.transient } = options as RetryOptions;
  if (typeof fn !== "function") throwInvalidArgument("a function for retry to call", fn);
  if (typeof when !== "function") throwInvalidArgument("a function as when", when);
  assertCount("attempts", attempts);
  const getDelay = createBackoff(options as RetryOptions);

  return runCancellable(options, async (signal) => {
    for (let attempt = 1; ; attempt++) {
      const result = assertResult(await fn(signal, attempt), "retry");
      if (result.isSuccess || attempt === attempts || isCommitUnknown(result.error)) return result;
      const shouldRetry: unknown = await when(result.error, attempt);
      if (isResult(shouldRetry)) throwInvalidArgument("true or false from when", shouldRetry);
      if (!shouldRetry) return result;
      const wait = getDelay(result.error, attempt);
      if (wait === undefined) return result;
      await sleep(wait, signal);
    }
  });
}

/**
 * Creates the function that returns how many milliseconds to wait after a failure, or `undefined` if the error's
 * `retryAfter` is too long.
 */
function createBackoff({
  delay = 100,
  maxDelay,
}: RetryOptions): (error: DomainError, attempt: number) => number | undefined {
  if (typeof delay === "function") {
    return (error, attempt) => {
      const wait = assertDelay("delay", delay(error, attempt));
      return applyRetryAfter(
        wait,
        error,
        Math.min(maxDelay ?? Math.max(wait, DEFAULT_MAX_DELAY), MAX_TIMER_DELAY),
      );
    };
  }
  assertDelay("delay", delay);
  const longest = assertDelay("maxDelay", maxDelay ?? Math.max(delay, DEFAULT_MAX_DELAY));
  return (error, attempt) => {
    // After 31 doublings every delay has reached its maximum, and a larger power would eventually overflow.
    const doubled = Math.min(delay * 2 ** Math.min(attempt - 1, 31), longest);
    return applyRetryAfter(doubled * (0.5 + Math.random() / 2), error, longest);
  };
}

function applyRetryAfter(wait: number, { retryAfter = 0 }: DomainError, longest: number): number | undefined {
  const retryAfterMs = Math.ceil(retryAfter * 1000);
  return retryAfterMs > longest ? undefined : Math.max(wait, retryAfterMs);
}
