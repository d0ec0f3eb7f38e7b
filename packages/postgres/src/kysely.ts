import type { RunInTransaction } from "@resultant/domain-abstractions";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { createTransactionRunner, type IsolationLevel, type PostgresOptions } from "./runner";

/** The part of Kysely's `Transaction` that this library uses. */
export interface KyselyTransaction {
  executeQuery(compiled: never): Promise<unknown>;
}

/** The part of Kysely's `TransactionBuilder` that this library uses. */
export interface KyselyBuilder<Transaction> {
  setIsolationLevel(level: IsolationLevel): KyselyBuilder<Transaction>;
  execute(work: (transaction: Transaction) => Promise<void>): Promise<unknown>;
}

/** Creates a `run` function for `transactional` and `inTransaction` from a `Kysely` instance. */
export function fromKysely<Transaction extends KyselyTransaction>(
  db: { transaction(): KyselyBuilder<Transaction> },
  options?: PostgresOptions,
): RunInTransaction<Transaction> {
  if (typeof db?.transaction !== "function" || !("selectFrom" in db))
    throwInvalidArgument("a Kysely instance", db);
  return createTransactionRunner<Transaction>(
    {
      runTransaction: (work, isolation) =>
        (isolation ? db.transaction().setIsolationLevel(isolation) : db.transaction()).execute(work),
      execute: (transaction, sql) => transaction.executeQuery(compileRawQuery(sql) as never),
    },
    options,
  );
}

/** Builds the same object as Kysely's `CompiledQuery.raw`, because this package does not import Kysely. */
const compileRawQuery = (sql: string): object => ({
  sql,
  parameters: [],
  query: { kind: "RawNode", sqlFragments: [sql], parameters: [] },
  queryId: { queryId: "resultant" },
});
