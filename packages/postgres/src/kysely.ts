import type { RunInTransaction } from "@resultant/domain-abstractions";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { isPostgresJsQueryError, runOrAbandon } from "./postgres-js";
import type { QueryGuard } from "./query-guard";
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
      runTransaction: (work, isolation, guard) =>
        runOrAbandon<ReservedKysely<Transaction>>(
          (callback) => (db as unknown as Kysely<Transaction>).connection().execute(callback),
          (reserved) => runOnConnection(reserved, work, isolation, guard),
          () => (isPostgresJsQueryError(guard.connectionFailure) ? guard.connectionFailure : undefined),
        ),
      execute: (transaction, sql) => transaction.executeQuery(compileRawQuery(sql) as never),
    },
    options,
  );
}

interface Kysely<Transaction> {
  connection(): { execute(use: (db: ReservedKysely<Transaction>) => Promise<unknown>): Promise<unknown> };
}

/** A `Kysely` instance that is bound to one connection. */
interface ReservedKysely<Transaction> {
  getExecutor(): {
    provideConnection(
      use: (connection: KyselyConnection) => Promise<KyselyConnection>,
    ): Promise<KyselyConnection>;
  };
  withPlugin(plugin: object): { transaction(): KyselyBuilder<Transaction> };
}

/** The part of Kysely's `DatabaseConnection` that this library uses. */
interface KyselyConnection {
  executeQuery: (query: { sql: string }, ...rest: unknown[]) => Promise<unknown>;
}

/**
 * Runs the transaction on a connection that is reserved for it. A plugin does not see failed queries or `COMMIT`, so the
 * connection's `executeQuery` is wrapped for as long as it is reserved.
 */
async function runOnConnection<Transaction>(
  db: ReservedKysely<Transaction>,
  work: (transaction: Transaction) => Promise<void>,
  isolation: IsolationLevel | undefined,
  guard: QueryGuard,
): Promise<void> {
  const connection = await db.getExecutor().provideConnection((provided) => Promise.resolve(provided));
  const { executeQuery } = connection;
  const sendQuery = guard.attach();
  let hasBegun = false;
  let beginFailure: Error | undefined;

  connection.executeQuery = (query, ...rest) =>
    sendQuery(() => executeQuery.call(connection, query, ...rest), query.sql).catch((thrown: unknown) => {
      if (hasBegun) throw thrown;
      // A `BEGIN` that timed out can still arrive, and Kysely would reuse the connection with that transaction open.
      // So the failure is thrown from the callback below, which makes Kysely roll back or discard the connection.
      beginFailure ??= thrown as Error;
      return { rows: [] };
    });
  try {
    const builder = db.withPlugin(createLateQueryPlugin(guard)).transaction();
    await (isolation ? builder.setIsolationLevel(isolation) : builder).execute((transaction) => {
      hasBegun = true;
      return beginFailure ? Promise.reject(beginFailure) : work(transaction);
    });
  } catch (thrown) {
    throw beginFailure ?? thrown;
  } finally {
    connection.executeQuery = executeQuery;
  }
}

/** Rejects the queries that come after the connection is released. Older versions of Kysely would send them. */
const createLateQueryPlugin = (guard: QueryGuard): object => ({
  transformQuery({ node }: { node: unknown }) {
    guard.assertOpen();
    return node;
  },
  transformResult: ({ result }: { result: unknown }) => Promise.resolve(result),
});

/** Builds the same object as Kysely's `CompiledQuery.raw`, because this package does not import Kysely. */
const compileRawQuery = (sql: string): object => ({
  sql,
  parameters: [],
  query: { kind: "RawNode", sqlFragments: [sql], parameters: [] },
  queryId: { queryId: "resultant" },
});
