// The logic that all drivers share: retrying after a conflict, and checking the transaction before the commit.

import { Failure, type RunInTransaction } from "@resultant/domain-abstractions";
import { assertCount, throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import { findSqlError } from "./sql-error";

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
  /** Runs `work` in the driver's own transaction, which commits when `work` resolves and rolls back when it rejects. */
  runTransaction(
    work: (transaction: Transaction) => Promise<void>,
    isolation: IsolationLevel | undefined,
  ): PromiseLike<unknown>;
  execute(transaction: Transaction, sql: string): PromiseLike<unknown>;
}

/** The SQLSTATE codes of a serialization failure and a deadlock, and Prisma's own code for both. */
const CONFLICT_CODES = /^(40001|40P01|P2034)$/;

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
    async function runAndCheckWork(transaction: Transaction): Promise<void> {
      if ((await work(transaction)) instanceof Failure)
        throw new TypeError(
          "The work returned a failure, so its transaction is rolled back. " +
            "To get the failure as a result, use inTransaction(run, work).",
        );
      await assertTransactionIsOpen(driver, transaction);
    }

    for (let attempt = 1; ; attempt++) {
      try {
        return await driver.runTransaction(runAndCheckWork, isolation);
      } catch (thrown) {
        if (attempt === attempts || !findSqlError(thrown, CONFLICT_CODES)) throw thrown;
      }
      // The delay is random, so that the transactions that conflicted do not retry at the same time.
      const delayMs = Math.random() * Math.min(10 * 2 ** attempt, 200);
      await new Promise((resolve) => setTimeout(resolve, delayMs));
    }
  };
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
    throw findSqlError(thrown, TRANSACTION_ENDED_CODES) ? createTransactionEndedError(thrown) : thrown;
  }
}

export const createTransactionEndedError = (cause?: unknown): Error =>
  new Error(
    "The work succeeded, but its transaction had ended: it caught an SQL error, or sent its own ROLLBACK or COMMIT. " +
      "To continue after an SQL error, use a savepoint or ON CONFLICT.",
    { cause },
  );
