import { type DomainError, ResultStatus } from "@resultant/errors";
import type { AsyncResult } from "../result/async/async-result";
import type { AnyResult, Awaitable, ErrorIn, UnknownResult, ValueIn } from "../result/result-types";
import { Success } from "../result/success-and-failure";
import { type BatchOptions, runBatch, type Task } from "./pool";

/** The outcome of each item, in input order. An entry has the index of its item, and never the item itself. */
export interface Settled<T, E extends DomainError = DomainError> {
  readonly succeeded: { readonly index: number; readonly value: T }[];
  readonly failed: { readonly index: number; readonly error: E }[];
}

/**
 * Runs `fn` on every item, even if some fail. The result is always a success, with status 207 if any item failed.
 */
export function settle<Item, Returned extends Awaitable<AnyResult>>(
  items: Iterable<Item>,
  fn: Task<Item, Returned>,
  options?: BatchOptions,
): AsyncResult<Settled<ValueIn<Awaited<Returned>>, ErrorIn<Awaited<Returned>>>, never>;
export function settle<Item>(
  items: Iterable<Item>,
  fn: Task<Item, unknown>,
  options: BatchOptions = {},
): unknown {
  return runBatch({ name: "settle", stopsAtFailure: false, finish: toSettled }, items, fn, options);
}

function toSettled(results: UnknownResult[]): UnknownResult {
  const settled: Settled<unknown> = { succeeded: [], failed: [] };
  results.forEach((result, index) => {
    if (result.isSuccess) settled.succeeded.push({ index, value: result.value });
    else settled.failed.push({ index, error: result.error });
  });
  return new Success(settled, settled.failed.length ? ResultStatus.MultiStatus : undefined);
}
