import type { RunInTransaction } from "@resultant/domain-abstractions";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { leaseConnection } from "./connection";
import { createTransactionEndedError, type QueryGuard } from "./query-guard";
import { createTransactionRunner, type IsolationLevel, type PostgresOptions } from "./runner";

/** The part of pg's `PoolClient` that this library uses. */
export interface PgClient {
  query(sql: string): Promise<{ command: string }>;
  release(destroy?: boolean): void;
  on(event: "error", listener: () => void): unknown;
  off(event: "error", listener: () => void): unknown;
}

/**
 * The part of pg's `Pool` that this library uses. The callback overload is unused, but the compiler needs it to infer
 * `Client`, because it matches overloads starting from the last one.
 */
export interface PgPool<Client> {
  connect(): Promise<Client>;
  connect(callback: never): void;
}

/** Creates a `run` function for `transactional` and `inTransaction` from a pg `Pool`. The work gets a client. */
export function fromPg<Client extends PgClient>(
  pool: PgPool<Client>,
  options?: PostgresOptions,
): RunInTransaction<Client> {
  if (typeof pool?.connect !== "function" || !("totalCount" in pool))
    throwInvalidArgument("a Pool from pg", pool);

  async function runTransaction(
    work: (client: Client) => Promise<void>,
    isolation: IsolationLevel | undefined,
    guard: QueryGuard,
  ): Promise<void> {
    const { connection: client, release } = leaseConnection(await pool.connect(), guard);
    try {
      await client.query(isolation ? `begin isolation level ${isolation}` : "begin");
      try {
        await work(client);
        const { command } = await client.query("commit");
        if (command !== "COMMIT") throw createTransactionEndedError();
      } catch (thrown) {
        // If the rollback fails, `release` closes the connection, which also rolls back.
        await client.query("rollback").catch(() => undefined);
        throw thrown;
      }
    } finally {
      release();
    }
  }

  return createTransactionRunner({ runTransaction, execute: (client, sql) => client.query(sql) }, options);
}
