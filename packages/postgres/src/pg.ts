import type { RunInTransaction } from "@resultant/domain-abstractions";
import { throwInvalidArgument } from "@resultant/errors/internal";
import {
  createTransactionRunner,
  createTransactionEndedError,
  type IsolationLevel,
  type PostgresOptions,
} from "./runner";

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

/**
 * A client that loses its connection emits an `error` event, which ends the process if there is no listener. The
 * event can be ignored, because the client's queries reject too.
 */
export const ignoreConnectionError = (): void => undefined;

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
  ): Promise<void> {
    const client = await pool.connect();
    client.on("error", ignoreConnectionError);
    let mustDestroyClient = false;
    try {
      await client.query(isolation ? `begin isolation level ${isolation}` : "begin");
      await work(client);
      const { command } = await client.query("commit");
      if (command !== "COMMIT") throw createTransactionEndedError();
    } catch (thrown) {
      // If the rollback fails, the connection is closed, which also rolls back. The original error is the more useful
      // one to throw.
      await client.query("rollback").catch(() => (mustDestroyClient = true));
      throw thrown;
    } finally {
      client.release(mustDestroyClient);
      client.off("error", ignoreConnectionError);
    }
  }

  return createTransactionRunner({ runTransaction, execute: (client, sql) => client.query(sql) }, options);
}
