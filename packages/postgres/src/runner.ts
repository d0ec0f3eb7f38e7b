// The logic that all drivers share: checking the transaction before the commit, saying what a failure means, and
// retrying after a conflict.

import { Failure, type RunInTransaction } from "@resultant/domain-abstractions";
import {
  createCommitUnknownException,
  getWorkSignal,
  isCommitUnknown,
  onAbort,
  runUntilAborted,
} from "@resultant/domain-abstractions/internal";
import { assertCount, throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import { isConflict, isRejection } from "./error-kinds";
import { createTransactionEndedError, QueryGuard } from "./query-guard";
import { findSqlError, listSqlErrors, markAsFromTransaction } from "./sql-error";

export type IsolationLevel = "read committed" | "repeatable read" | "serializable";

const ISOLATION_LEVELS: readonly unknown[] = ["read committed", "repeatable read", "serializable"];

/** The options of `fromPg`, `fromKysely`, `fromDrizzle`, `fromTypeOrm` and `fromPrisma`. */
export interface PostgresOptions {
  /** The isolation level of each transaction. The default is that of the database or the driver. */
  readonly isolation?: IsolationLevel | undefined;
  /**
   * The maximum number of times that the work runs. It is retried only after a serialization failure or a deadlock.
   * The default is 1, which means no retry.
   */
  readonly attempts?: number | undefined;
}

/** The operations that `createTransactionRunner` needs from a database driver. */
export interface Driver<Transaction> {
  /**
   * Runs `work` in the driver's own transaction, which commits when `work` resolves and rolls back when it rejects. It
   * sends the transaction's queries through `guard`.
   */
  runTransaction(
    work: (transaction: Transaction) => Promise<void>,
    isolation: IsolationLevel | undefined,
    guard: QueryGuard,
  ): PromiseLike<unknown>;
  execute(transaction: Transaction, sql: string): PromiseLike<unknown>;
}

/** The SQLSTATE codes which say that the transaction is aborted, or that there is no transaction. */
const TRANSACTION_ENDED_CODES = /^(25P02|25P01)$/;

/** Creates the `run` function that `transactional` and `inTransaction` take. */
export function createTransactionRunner<Transaction>(
  driver: Driver<Transaction>,
  options: PostgresOptions = {},
): RunInTransaction<Transaction> {
  if (getTypeTag(options) !== "Object") throwInvalidArgument("options like { isolation, attempts }", options);
  const { isolation, attempts = 1 } = options;
  if (isolation !== undefined && !ISOLATION_LEVELS.includes(isolation))
    throwInvalidArgument('"read committed", "repeatable read" or "serializable" as isolation', isolation);
  assertCount("attempts", attempts);

  return async (work) => {
    for (let attempt = 1; ; attempt++) {
      try {
        return await runAttempt(driver, work, isolation);
      } catch (thrown) {
        if (attempt === attempts || isCommitUnknown(thrown) || !listSqlErrors(thrown).some(isConflict))
          throw thrown;
      }
      // The delay is random, so that the transactions that conflicted do not retry at the same time.
      const delayMs = Math.random() * Math.min(10 * 2 ** attempt, 200);
      await new Promise((resolve) => setTimeout(resolve, delayMs));
    }
  };
}

/** Runs `work` in one transaction. Once the work has started, this does not settle before the work has ended. */
function runAttempt<Transaction>(
  driver: Driver<Transaction>,
  work: (transaction: Transaction) => Promise<unknown>,
  isolation: IsolationLevel | undefined,
): Promise<void> {
  const signal = getWorkSignal(work);
  const guard = new QueryGuard();
  let hasWorkStarted = false;
  let runningWork: Promise<void> | undefined;
  let checkedWork: Promise<void> | undefined;
  let workFailure: { thrown: unknown } | undefined;

  async function runAndCheckWork(transaction: Transaction): Promise<void> {
    try {
      signal?.throwIfAborted();
      hasWorkStarted = true;
      // With a guard, a cancellation can roll back at once. That frees the connection, which the work may be waiting
      // for in a nested transaction.
      await runUntilAborted(
        guard.isAttached ? signal : undefined,
        () => (runningWork = runWork(work, transaction)),
      );
      await guard.allowCommitAfter(() => assertTransactionIsOpen(driver, transaction));
    } catch (thrown) {
      workFailure = { thrown };
      await guard.closeForRollback();
      throw thrown;
    }
  }

  async function runAndExplainFailure(): Promise<void> {
    try {
      await driver.runTransaction(
        (transaction) => (checkedWork = runAndCheckWork(transaction)),
        isolation,
        guard,
      );
      guard.end();
    } catch (thrown) {
      guard.end();
      // The work may still be running, after a cancellation or a lost connection.
      await Promise.allSettled([runningWork, checkedWork]);
      if (guard.isCommitPending && !isRejection(listSqlErrors(thrown)))
        throw createCommitUnknownException(thrown);
      // If the rollback fails too, some drivers throw that error. The work's error is the more useful one.
      if (workFailure) throw workFailure.thrown;
      markAsFromTransaction(thrown);
      throw thrown;
    }
  }

  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    // A cancellation ends the wait for a connection. When the connection arrives, it is given back unused.
    const stopListening = onAbort(signal, () => hasWorkStarted || reject(signal?.reason as Error));
    runAndExplainFailure().finally(stopListening).then(resolve, reject);
  });
}

async function runWork<Transaction>(
  work: (transaction: Transaction) => Promise<unknown>,
  transaction: Transaction,
): Promise<void> {
  if ((await work(transaction)) instanceof Failure)
    throw new TypeError(
      "The work returned a failure, so its transaction is rolled back. " +
        "To get the failure as a result, use inTransaction(run, work).",
    );
}

/**
 * Throws if the transaction can no longer commit. After an SQL error, Postgres responds to `COMMIT` by rolling back
 * without an error, and few drivers notice that. Creating a savepoint does fail then. It also fails if the work has
 * ended the transaction itself.
 */
async function assertTransactionIsOpen<Transaction>(
  driver: Driver<Transaction>,
  transaction: Transaction,
): Promise<void> {
  try {
    await driver.execute(transaction, "savepoint resultant");
  } catch (thrown) {
    markAsFromTransaction(thrown);
    throw findSqlError(thrown, TRANSACTION_ENDED_CODES) ? createTransactionEndedError(thrown) : thrown;
  }
}
