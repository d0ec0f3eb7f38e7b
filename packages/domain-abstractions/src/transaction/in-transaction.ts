import type { DomainError } from "@resultant/errors";
import { throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import type { AsyncResult } from "../result/async/async-result";
import { AsyncResultBase } from "../result/async/async-result-base";
import { type Cancellable, onAbort, getSignal } from "../result/async/cancellation";
import { ignoreRejection, assertResult, isResult, isThenable } from "../result/checks";
import type { AnyResult, Awaitable, ErrorIn, UnknownResult, ValueIn } from "../result/result-types";
import { applyMapThrown } from "../result/convert";
import { assertRunner, type RunInTransaction, runTransaction } from "./run-transaction";

/** The options of `inTransaction`. */
export interface TransactionOptions<E extends DomainError = DomainError> extends Cancellable {
  /**
   * Converts an exception from the work or the commit to an error. If it returns `undefined`, the exception is
   * rethrown.
   */
  readonly mapThrown?: ((thrown: unknown) => E | undefined) | undefined;
}

/**
 * Runs `work` in a transaction, and commits only if it returns a success. A failure rolls back and is returned. An
 * exception or a cancellation rolls back and rejects.
 *
 * @example
 * inTransaction(fromPg(pool), (client) => transfer(client, from, to))
 */
export function inTransaction<
  Transaction,
  Returned extends Awaitable<AnyResult>,
  E extends DomainError = never,
>(
  run: RunInTransaction<Transaction>,
  work: (transaction: Transaction) => Returned,
  options?: TransactionOptions<E>,
): AsyncResult<ValueIn<Awaited<Returned>>, ErrorIn<Awaited<Returned>> | E>;
export function inTransaction(
  run: RunInTransaction<unknown>,
  work: (transaction: unknown) => unknown,
  options: TransactionOptions = {},
): unknown {
  const signal = getSignal(options);
  const { mapThrown } = options;
  assertRunner(run);
  if (typeof work !== "function") throwInvalidArgument("a function from the transaction to a Result", work);
  if (mapThrown !== undefined && typeof mapThrown !== "function")
    throwInvalidArgument("a function as mapThrown", mapThrown);

  let hasBegun = false;
  async function runCheckedWork(transaction: unknown): Promise<UnknownResult> {
    hasBegun = true;
    const result = assertResult(await work(transaction), "inTransaction");
    const value = result.isSuccess && result.value;
    // A query that nobody awaited would run after the commit, and a failure inside a success would be committed.
    if (isThenable(value) || (isResult(value) && value.isFailure)) {
      // Only a real promise is handled here, because calling `then` on a query builder would run its query.
      if (getTypeTag(value) === "Promise") ignoreRejection(value);
      throw new TypeError(
        "The callback of inTransaction returned a success that holds a promise or a failure. Await the promise, or return the inner Result itself.",
      );
    }
    return result;
  }

  async function runAndMapExceptions(): Promise<UnknownResult> {
    signal?.throwIfAborted();
    try {
      return await runTransaction(run, runCheckedWork, signal);
    } catch (thrown) {
      const isCancellation = signal?.aborted && thrown === signal.reason;
      const failure = isCancellation ? undefined : applyMapThrown(thrown, mapThrown);
      if (failure) return failure;
      throw thrown;
    }
  }

  if (!signal) return new AsyncResultBase(runAndMapExceptions());
  // An abort ends the wait for a connection immediately. Once the work has begun, it is awaited, so that it cannot
  // write after the rollback.
  return new AsyncResultBase(
    new Promise<UnknownResult>((resolve, reject) => {
      const stopListening = onAbort(signal, () => hasBegun || reject(signal.reason as Error));
      runAndMapExceptions().finally(stopListening).then(resolve, reject);
    }),
  );
}
