import { assertCount, throwInvalidArgument } from "@resultant/errors/internal";
import type { AsyncResult } from "../result/async/async-result";
import {
  type Cancellable,
  runCancellable,
  onAbort,
  getSignal,
  throwIfAborted,
} from "../result/async/cancellation";
import { assertIterable } from "../result/combine";
import type { Failure } from "../result/success-and-failure";
import { assertResult } from "../result/checks";
import type { UnknownResult } from "../result/result-types";

/** The options of `traverse` and `settle`. */
export interface BatchOptions extends Cancellable {
  /** How many items are in progress at once: a whole number from 1, or `Infinity`. By default 1. */
  readonly concurrency?: number | undefined;
}

/** The function that processes one item. */
export type Task<Item, Returned> = (item: Item, signal: AbortSignal, index: number) => Returned;

interface Batch {
  readonly name: string;
  readonly stopsAtFailure: boolean;
  /** Builds the result of the batch from the results of all items, which are in input order. */
  finish(results: UnknownResult[]): UnknownResult;
}

/** Checks the arguments of a batch, then runs it. */
export function runBatch<Item>(
  batch: Batch,
  given: Iterable<Item>,
  task: Task<Item, unknown>,
  options: BatchOptions,
): AsyncResult<unknown> {
  const signal = getSignal(options);
  const { concurrency = 1 } = options;
  assertCount("concurrency", concurrency);
  if (typeof task !== "function")
    throwInvalidArgument(`a function for ${batch.name} to call on each item`, task);
  const items = [...assertIterable(given)];
  return runCancellable(options, () => runPool(batch, items, task, concurrency, signal));
}

/**
 * Starts `concurrency` workers, each of which takes the next item until none is left. When the batch stops early,
 * the running tasks are aborted and awaited, so that no work continues after the batch has ended.
 */
async function runPool<Item>(
  batch: Batch,
  items: readonly Item[],
  task: Task<Item, unknown>,
  concurrency: number,
  signal: AbortSignal | undefined,
): Promise<UnknownResult> {
  const results = new Array<UnknownResult>(items.length);
  // Each worker has its own signal, because Node warns of a leak when more than ten listeners share one.
  const busyWorkers = new Set<AbortController>();
  let next = 0;
  let failure: Failure | undefined;
  let exception: { thrown: unknown } | undefined;

  const stop = (reason?: unknown): void => {
    next = items.length;
    for (const worker of busyWorkers) worker.abort(reason);
  };

  const runWorker = async (): Promise<void> => {
    const worker = new AbortController();
    while (next < items.length) {
      const index = next++;
      busyWorkers.add(worker);
      try {
        const result = assertResult(await task(items[index]!, worker.signal, index), batch.name);
        results[index] = result;
        if (result.isFailure && batch.stopsAtFailure) failure ??= result;
      } catch (thrown) {
        if (!isCausedByAbort(worker.signal, thrown)) exception ??= { thrown };
      }
      busyWorkers.delete(worker);
      if ((failure ?? exception) && !worker.signal.aborted) stop();
    }
  };

  const stopListening = onAbort(signal, () => stop(signal?.reason));
  await Promise.all(Array.from({ length: Math.min(concurrency, items.length) }, runWorker));
  stopListening();
  throwIfAborted(signal);
  if (exception) throw exception.thrown;
  return failure ?? batch.finish(results);
}

/**
 * Returns true if a task threw `thrown` because `signal` aborted. Node's own APIs throw an error whose cause is the
 * reason.
 */
function isCausedByAbort(signal: AbortSignal, thrown: unknown): boolean {
  const { name, cause } = Object(thrown) as Partial<Error>;
  const isReason = "reason" in signal && (thrown === signal.reason || cause === signal.reason);
  return signal.aborted && (isReason || name === "AbortError");
}
