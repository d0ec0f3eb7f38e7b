import type { RunInTransaction } from "@resultant/domain-abstractions";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { ignoreConnectionError, type PgClient } from "./pg";
import { createTransactionRunner, type IsolationLevel, type PostgresOptions } from "./runner";

/** The part of a Drizzle database that this library uses. */
export interface DrizzleDatabase<Transaction> {
  transaction(
    work: (transaction: Transaction) => Promise<void>,
    config?: { isolationLevel: IsolationLevel },
  ): Promise<unknown>;
}

/** Creates a `run` function for `transactional` and `inTransaction` from a Drizzle database. */
export function fromDrizzle<Transaction extends { execute(sql: string): PromiseLike<unknown> }>(
  db: DrizzleDatabase<Transaction>,
  options?: PostgresOptions,
): RunInTransaction<Transaction> {
  if (typeof db?.transaction !== "function" || !("execute" in db))
    throwInvalidArgument("a Drizzle database", db);
  handleLostConnections((db as { $client?: PoolEmitter }).$client);
  return createTransactionRunner<Transaction>(
    {
      runTransaction: (work, isolationLevel) => db.transaction(work, isolationLevel && { isolationLevel }),
      execute: (transaction, sql) => transaction.execute(sql),
    },
    options,
  );
}

interface PoolEmitter {
  on(event: "acquire", listener: (client: PgClient) => void): unknown;
  listeners?(event: "acquire"): unknown[];
}

/**
 * Drizzle takes clients from pg's pool without listening to their errors, so a lost connection would end the
 * process.
 */
function handleLostConnections(pool: PoolEmitter | undefined): void {
  if (!pool?.listeners || pool.listeners("acquire").includes(addErrorListener)) return;
  pool.on("acquire", addErrorListener);
}

function addErrorListener(client: PgClient): void {
  // A client is acquired many times, and must not gain another listener each time.
  client.off("error", ignoreConnectionError);
  client.on("error", ignoreConnectionError);
}
