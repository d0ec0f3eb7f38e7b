import type { AsyncResult } from "../result/async/async-result";
import { combine } from "../result/combine";
import type { AnyResult, Awaitable, ErrorIn, ValueIn } from "../result/result-types";
import { type BatchOptions, runBatch, type Task } from "./pool";

/**
 * Runs `fn` on each item, and returns the values in input order. At the first failure it starts no more items,
 * aborts the signals of the running ones, waits for them to finish, and returns the failure.
 */
export function traverse<Item, Returned extends Awaitable<AnyResult>>(
  items: Iterable<Item>,
  fn: Task<Item, Returned>,
  options?: BatchOptions,
): AsyncResult<ValueIn<Awaited<Returned>>[], ErrorIn<Awaited<Returned>>>;
export function traverse<Item>(
  items: Iterable<Item>,
  fn: Task<Item, unknown>,
  options: BatchOptions = {},
): unknown {
  return runBatch({ name: "traverse", stopsAtFailure: true, finish: combine }, items, fn, options);
}
