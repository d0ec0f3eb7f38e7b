import type { RunInTransaction } from "@resultant/domain-abstractions";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { type Connection, watchConnection } from "./connection";
import { createTransactionEndedError, type QueryGuard } from "./query-guard";
import { createTransactionRunner, type IsolationLevel, type PostgresOptions } from "./runner";

/** The part of TypeORM's `DataSource` that this library uses. */
export interface TypeOrmDataSource<Manager> {
  transaction(work: (manager: Manager) => Promise<void>): Promise<unknown>;
  transaction(
    isolation: Uppercase<IsolationLevel>,
    work: (manager: Manager) => Promise<void>,
  ): Promise<unknown>;
}

/**
 * Creates a `run` function for `transactional` and `inTransaction` from a TypeORM `DataSource`. The work gets the
 * transaction's `EntityManager`.
 */
export function fromTypeOrm<Manager extends { query(sql: string): Promise<unknown> }>(
  dataSource: TypeOrmDataSource<Manager>,
  options?: PostgresOptions,
): RunInTransaction<Manager> {
  if (typeof dataSource?.transaction !== "function" || !("getRepository" in dataSource))
    throwInvalidArgument("a DataSource from TypeORM", dataSource);
  return createTransactionRunner<Manager>(
    {
      runTransaction(work, isolation, guard) {
        const runOn = (source: TypeOrmDataSource<Manager>): Promise<unknown> =>
          isolation
            ? source.transaction(isolation.toUpperCase() as Uppercase<IsolationLevel>, work)
            : source.transaction(work);
        const queryRunner = createOwnQueryRunner<Manager>(dataSource);
        return queryRunner ? withGuardedManager(queryRunner, guard, runOn) : runOn(dataSource);
      },
      execute: (manager, sql) => manager.query(sql),
    },
    options,
  );
}

type Query = (sql: string, ...rest: unknown[]) => Promise<unknown>;

/** The part of TypeORM's `QueryRunner` that this library uses. */
interface QueryRunner<Manager> {
  readonly manager: TypeOrmDataSource<Manager> & { query: Query };
  readonly isTransactionActive: boolean;
  query: Query;
  connect(): Promise<Connection & { end(): unknown }>;
  release(): Promise<void>;
}

/**
 * Creates a query runner that nothing else uses. It returns `undefined` where TypeORM shares one: for SQLite, and in
 * tests that run everything inside one outer transaction.
 */
function createOwnQueryRunner<Manager>(dataSource: object): QueryRunner<Manager> | undefined {
  const source = dataSource as { options?: { type?: string }; createQueryRunner(): QueryRunner<Manager> };
  if (!/^(postgres|mysql|mariadb)$/.test(source.options?.type ?? "")) return undefined;
  const queryRunner = source.createQueryRunner();
  return queryRunner.isTransactionActive ? undefined : queryRunner;
}

/** Calls `use` with the manager of `queryRunner`, whose queries pass through `guard`. Then it releases the runner. */
async function withGuardedManager<Manager>(
  queryRunner: QueryRunner<Manager>,
  guard: QueryGuard,
  use: (manager: TypeOrmDataSource<Manager>) => Promise<unknown>,
): Promise<void> {
  const connection = await queryRunner.connect();
  const stopWatching = watchConnection(connection, guard);
  const query = queryRunner.query.bind(queryRunner);
  const sendQuery = guard.attach();
  let isRunningCommitSubscribers = false;

  // The manager gets the same function, because its own would report a lost connection before the guard sees it.
  queryRunner.manager.query = queryRunner.query = async (sql, ...rest) => {
    // A subscriber's `afterTransactionCommit` may still use the connection.
    if (isRunningCommitSubscribers) return query(sql, ...rest);
    const answer = await sendQuery(() => query(sql, ...rest), sql);
    isRunningCommitSubscribers ||= sql === "COMMIT" && guard.isConnectionClean;
    return answer;
  };
  try {
    await use(queryRunner.manager);
    if (!guard.isConnectionClean) {
      // A nested transaction was still open, so TypeORM released its savepoint and did not commit.
      await guard.closeForRollback();
      throw createTransactionEndedError();
    }
  } finally {
    isRunningCommitSubscribers = false;
    guard.end();
    // TypeORM would return the connection to the pool with its transaction open. The pool drops one that is closed.
    if (!guard.isConnectionClean) void (connection.destroy ? connection.destroy() : connection.end());
    await queryRunner.release().finally(stopWatching);
  }
}
