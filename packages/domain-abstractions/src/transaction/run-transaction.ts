import type { DomainError } from "@resultant/errors";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { ignoreRejection, isResult } from "../result/checks";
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

/** The key of the caller's signal on the work. It is not an argument of `run`, which may be a driver's own function. */
const WORK_SIGNAL = /* @__PURE__ */ Symbol.for("resultant.workSignal");

/** Returns the signal that cancels the work which a `run` was given. */
export const getWorkSignal = (work: object): AbortSignal | undefined =>
  (work as { [WORK_SIGNAL]?: AbortSignal })[WORK_SIGNAL];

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
  let hasRunFailed = false;

  function startAttempt(transaction: Transaction): Promise<void> {
    assertTransactionCanWait(transaction);
    const attempt = runAttempt(transaction);
    // If `run` drops this promise, the caller gets an error below. The rejection must not also end the process.
    ignoreRejection(attempt);
    return attempt;
  }

  async function runAttempt(transaction: Transaction): Promise<void> {
    const current: Attempt = (lastAttempt = {});
    // A synchronous driver such as better-sqlite3 rolls back and throws as soon as it gets a promise. This pause lets
    // it do so before the work has written anything.
    await Promise.resolve();
    if (hasRunFailed) return;
    signal?.throwIfAborted();
    const result = await work(transaction);
    signal?.throwIfAborted();
    current.result = result;
    if (result.isFailure) throw (current.rejection = createRollbackException(result.error));
  }

  try {
    const returned = await run(Object.assign(startAttempt, { [WORK_SIGNAL]: signal }));
    // If `run` catches its own exceptions, for example with `AsyncResult.try`, a failed commit arrives here as a
    // failure.
    if (isResult(returned) && returned.isFailure)
      throw (findRootException(returned.error) as Error | undefined) ?? new ResultError(returned.error);
    return (
      lastAttempt.result ??
      throwInvalidArgument("run to wait for its work, and to reject when that does", undefined)
    );
  } catch (thrown) {
    hasRunFailed = true;
    const { result, rejection } = lastAttempt;
    // Once the work has a result, it is too late to cancel: the caller must learn how the commit went.
    if (!result) signal?.throwIfAborted();
    // Anything but our own rejection, or a driver's wrapper around it, means that the database failed.
    if (rejection && [thrown, (thrown as Error | undefined)?.cause].includes(rejection)) return result!;
    throw thrown;
  }
}

/**
 * Throws for a transaction of Drizzle's synchronous SQLite drivers. Some of them commit as soon as they get the work's
 * promise, and then return it, so nothing else shows that the work ran outside the transaction.
 */
function assertTransactionCanWait(transaction: unknown): void {
  if (typeof transaction !== "object" || !transaction || !("resultKind" in transaction)) return;
  if (transaction.resultKind === "sync" && "rollback" in transaction)
    throw new TypeError(
      "The transaction of a synchronous SQLite driver does not wait for async work, so it cannot roll the work back. " +
        'Use the run from "Use SQLite" in docs/database-drivers.md.',
    );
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
