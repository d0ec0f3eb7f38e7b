import type { RunInTransaction } from "@resultant/domain-abstractions";
import { throwInvalidArgument } from "@resultant/errors/internal";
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
      runTransaction: (work, isolation) =>
        isolation
          ? dataSource.transaction(isolation.toUpperCase() as Uppercase<IsolationLevel>, work)
          : dataSource.transaction(work),
      execute: (manager, sql) => manager.query(sql),
    },
    options,
  );
}
