import type { DomainError } from "@resultant/errors";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { isResult } from "../result/checks";
import { ResultError } from "../result/result-error";
import type { UnknownResult } from "../result/result-types";
import { findRootException } from "../result/validation-error";

/**
 * Runs `work` in a transaction: commits when it resolves, and rolls back when it rejects. It may call `work` again
 * after a conflict. `resultant/postgres` has one for each of the usual drivers.
 */
export type RunInTransaction<Transaction> = (
  work: (transaction: Transaction) => Promise<unknown>,
) => PromiseLike<unknown>;

/**
 * One call of the work. For a failure, `rejection` is the exception that was thrown to make the driver roll back.
 */
interface Attempt {
  result?: UnknownResult;
  rejection?: Error;
}

export function assertRunner(run: unknown): void {
  if (typeof run !== "function")
    throwInvalidArgument("a function like fromPg(pool) or (work) => db.transaction(work)", run);
}

/**
 * Runs `work` through `run`, commits a success and rolls back a failure, and returns the result of the last
 * attempt. It rejects if the work or the database throws, or if `signal` aborts before the work has finished.
 */
export async function runTransaction<Transaction>(
  run: RunInTransaction<Transaction>,
  work: (transaction: Transaction) => Promise<UnknownResult>,
  signal: AbortSignal | undefined,
): Promise<UnknownResult> {
  let lastAttempt: Attempt = {};

  async function runAttempt(transaction: Transaction): Promise<void> {
    const current: Attempt = (lastAttempt = {});
    signal?.throwIfAborted();
    const result = await work(transaction);
    signal?.throwIfAborted();
    current.result = result;
    if (result.isFailure) throw (current.rejection = createRollbackException(result.error));
  }

  try {
    const returned = await run(runAttempt);
    // If `run` catches its own exceptions, for example with `AsyncResult.try`, a failed commit arrives here as a
    // failure.
    if (isResult(returned) && returned.isFailure)
      throw (findRootException(returned.error) as Error | undefined) ?? new ResultError(returned.error);
    return (
      lastAttempt.result ??
      throwInvalidArgument("run to wait for its work, and to reject when that does", undefined)
    );
  } catch (thrown) {
    const { result, rejection } = lastAttempt;
    // Once the work has a result, it is too late to cancel: the caller must learn how the commit went.
    if (!result) signal?.throwIfAborted();
    // Anything but our own rejection, or a driver's wrapper around it, means that the database failed.
    if (rejection && [thrown, (thrown as Error | undefined)?.cause].includes(rejection)) return result!;
    throw thrown;
  }
}

/**
 * Creates the exception that makes `run` roll back. It is the original exception, or has that as its cause, so that
 * `run` can recognize a conflict and retry.
 */
function createRollbackException(error: DomainError): Error {
  const { code, cause } = error;
  return code === "Error.Exception" && typeof cause === "object" && cause
    ? (cause as Error)
    : new Error(`The work failed with ${code}, so its transaction is rolled back`, {
        cause: findRootException(error),
      });
}
