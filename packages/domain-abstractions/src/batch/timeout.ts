import { defineErrors, type ErrorFactory, type ErrorOf } from "@resultant/errors";
import { throwInvalidArgument } from "@resultant/errors/internal";
import type { AsyncResult } from "../result/async/async-result";
import { AsyncResultBase } from "../result/async/async-result-base";
import {
  type Cancellable,
  createAbortException,
  onAbort,
  getSignal,
  runUntilAborted,
  throwIfAborted,
} from "../result/async/cancellation";
import { Failure } from "../result/success-and-failure";
import { assertResult } from "../result/checks";
import type { AnyResult, Awaitable, ErrorIn, UnknownResult, ValueIn } from "../result/result-types";
import { assertDelay } from "./timers";

/** The catalog with the error of `timeout`. Add it to the `errors` of a contract whose handler can time out. */
export const OperationErrors: {
  readonly TimedOut: ErrorFactory<"Operation.TimedOut", { ms: number }, false>;
} = /* @__PURE__ */ defineErrors("Operation", {
  TimedOut: {
    category: "timeout",
    description: (data: { ms: number }) => `The operation did not finish within ${data.ms} ms`,
    example: { ms: 5000 },
  },
});

/**
 * Returns the result of `fn`, or fails with `Operation.TimedOut` after `ms` milliseconds. On a timeout it aborts
 * the signal that `fn` received, and does not wait for `fn` to finish.
 */
export function timeout<Returned extends Awaitable<AnyResult>>(
  fn: (signal: AbortSignal) => Returned,
  ms: number,
  options?: Cancellable,
): AsyncResult<ValueIn<Awaited<Returned>>, ErrorIn<Awaited<Returned>> | ErrorOf<typeof OperationErrors>>;
export function timeout(
  fn: (signal: AbortSignal) => unknown,
  ms: number,
  options: Cancellable = {},
): unknown {
  if (typeof fn !== "function") throwInvalidArgument("a function for timeout to call", fn);
  assertDelay("the time limit", ms);
  return new AsyncResultBase(runWithTimeLimit(fn, ms, getSignal(options)));
}

async function runWithTimeLimit(
  fn: (signal: AbortSignal) => unknown,
  ms: number,
  signal: AbortSignal | undefined,
): Promise<UnknownResult> {
  throwIfAborted(signal);
  const work = new AbortController();
  const stopListening = onAbort(signal, () => work.abort(signal?.reason));
  const timer = setTimeout(
    () => work.abort(createAbortException(`Timed out after ${ms} ms`, "TimeoutError")),
    ms,
  );
  try {
    return await runUntilAborted(work.signal, async () => assertResult(await fn(work.signal), "timeout"));
  } catch (thrown) {
    throwIfAborted(signal);
    if (!work.signal.aborted) throw thrown;
    return new Failure(OperationErrors.TimedOut({ ms }));
  } finally {
    clearTimeout(timer);
    stopListening();
  }
}
