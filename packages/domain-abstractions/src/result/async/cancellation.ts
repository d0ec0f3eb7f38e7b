import { throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import type { UnknownResult } from "../result-types";
import type { AsyncResult } from "./async-result";
import { AsyncResultBase } from "./async-result-base";
import { shareSubscriptions } from "./shared-subscriptions";

/** The options of anything that can be cancelled. */
export interface Cancellable {
  /** Aborting it cancels the work: the await rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/**
 * Validates `options` and returns its signal. It throws for a signal that is passed in place of the options, which
 * would otherwise be ignored.
 */
export function getSignal(options: Cancellable): AbortSignal | undefined {
  if (getTypeTag(options) !== "Object" || "aborted" in options)
    throwInvalidArgument("options like { signal }", options);
  const { signal } = options;
  return signal === undefined || typeof signal?.aborted === "boolean"
    ? signal
    : throwInvalidArgument("an AbortSignal as signal", signal);
}

/** Creates the exception for an abort or a timeout. Older versions of React Native have no `DOMException`. */
export const createAbortException = (message: string, name: "AbortError" | "TimeoutError"): Error =>
  typeof DOMException === "function"
    ? new DOMException(message, name)
    : Object.assign(new Error(message), { name });

/** Returns the reason of an aborted signal. In older versions of React Native, a signal has none. */
const getAbortReason = (signal: AbortSignal): unknown =>
  "reason" in signal ? signal.reason : createAbortException("This operation was aborted", "AbortError");

/** Does the same as `signal?.throwIfAborted()`, which older versions of React Native do not have. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw getAbortReason(signal);
}

const subscribeToAbort = /* @__PURE__ */ shareSubscriptions<AbortSignal, void>((signal, listener) => {
  const onEvent = (): void => listener();
  signal.addEventListener("abort", onEvent, { once: true });
  return () => signal.removeEventListener("abort", onEvent);
}, /* @__PURE__ */ new WeakMap());

/** Calls `listener` when `signal` aborts, until the returned function is called. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  return signal ? subscribeToAbort(signal, listener) : () => undefined;
}

/**
 * Runs `work`, unless the signal has already aborted. If it aborts later, this rejects immediately with its reason,
 * even if the work ignores the signal. The outcome of the work is then discarded.
 */
export function runUntilAborted<T>(signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  if (!signal) return work();
  return new Promise<T>((resolve, reject) => {
    throwIfAborted(signal);
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- the caller chose the reason
    const stopListening = onAbort(signal, () => reject(getAbortReason(signal)));
    void work().finally(stopListening).then(resolve, reject);
  });
}

/** Runs `work` as an `AsyncResult`, with the caller's signal or one that never aborts. */
export function runCancellable(
  options: Cancellable,
  work: (signal: AbortSignal) => Promise<UnknownResult>,
): AsyncResult<unknown> {
  const signal = getSignal(options);
  return new AsyncResultBase(runUntilAborted(signal, () => work(signal ?? new AbortController().signal)));
}
