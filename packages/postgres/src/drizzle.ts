import type { RunInTransaction } from "@resultant/domain-abstractions";
import { throwInvalidArgument } from "@resultant/errors/internal";
import {
  type Connection,
  guardConnection,
  leaseConnection,
  watchConnection,
  withOverrides,
} from "./connection";
import type { PgClient } from "./pg";
import { guardPostgresJs, type PostgresJs } from "./postgres-js";
import type { QueryGuard } from "./query-guard";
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
      runTransaction: (work, isolationLevel, guard) =>
        withGuardedDatabase(db, guard, (guarded) =>
          guarded.transaction(work, isolationLevel && { isolationLevel }),
        ),
      execute: (transaction, sql) => transaction.execute(sql),
    },
    options,
  );
}

/** Where a Drizzle database keeps its driver. `$primary` is set by `withReplicas`. */
interface DrizzleInternals {
  readonly $primary?: object;
  readonly session?: { readonly client?: object };
}

/**
 * Calls `use` with a view of `db` whose queries pass through `guard`. Drizzle has no hook for that, so the view has
 * another client in its session. `db` itself is not changed.
 */
function withGuardedDatabase<Database extends object>(
  db: Database,
  guard: QueryGuard,
  use: (db: Database) => Promise<unknown>,
): Promise<unknown> {
  const primary = ((db as DrizzleInternals).$primary ?? db) as Database & DrizzleInternals;
  const { session } = primary;
  const client = session?.client;
  // If `db` is itself a transaction, Drizzle makes a savepoint in it, and the connection is not ours.
  if (!client || "rollback" in db) return use(db);

  const useClient = (guardedClient: object): Promise<unknown> =>
    use(withOverrides(primary, { session: withOverrides(session, { client: guardedClient }) }));
  if ("totalCount" in client) return withGuardedPool(client, "connect", guard, useClient);
  if ("getConnection" in client) return withGuardedPool(client, "getConnection", guard, useClient);
  if ("unsafe" in client) return useClient(guardPostgresJs(client as PostgresJs, guard));
  if ("connect" in client && "query" in client)
    return takeTurn(client as unknown as Connection, guard, useClient);
  // Any other client, such as PGlite, runs the transaction by itself.
  return use(db);
}

/**
 * Calls `use` with a view of a pool of pg or mysql2, and releases the connection afterwards. Drizzle would keep it
 * forever if `BEGIN` fails, and would return it with an open transaction if `ROLLBACK` fails.
 */
async function withGuardedPool(
  pool: object,
  methodName: "connect" | "getConnection",
  guard: QueryGuard,
  use: (pool: object) => Promise<unknown>,
): Promise<unknown> {
  let release: (() => void) | undefined;
  async function connect(): Promise<Connection> {
    const connection = await (pool as Record<typeof methodName, () => Promise<Connection>>)[methodName]();
    const lease = leaseConnection(connection, guard);
    release = lease.release;
    return lease.connection;
  }
  try {
    return await use(withOverrides(pool, { [methodName]: connect }));
  } finally {
    release?.();
  }
}

/** For each single connection, the end of the last transaction that is waiting for it. */
const lastTurns = /* @__PURE__ */ new WeakMap<Connection, Promise<unknown>>();

/** The longest delay that a timer accepts. pg cannot turn `query_timeout` off for one query. */
const NO_TIMEOUT = 2 ** 31 - 1;

/** Calls `use` when the earlier transactions on a single connection have ended, because it holds only one at a time. */
function takeTurn(
  connection: Connection,
  guard: QueryGuard,
  use: (connection: Connection) => Promise<unknown>,
): Promise<unknown> {
  const turn = Promise.resolve(lastTurns.get(connection)).then(() => {
    const stopWatching = watchConnection(connection, guard);
    return use(guardConnection(connection, guard)).finally(stopWatching);
  });
  async function cleanUp(): Promise<void> {
    guard.end();
    // The app's only connection cannot be replaced, so the rollback waits behind the statement that is still running.
    if (!guard.isConnectionClean)
      await connection.query({ text: "rollback", sql: "rollback", query_timeout: NO_TIMEOUT });
  }
  lastTurns.set(connection, Promise.allSettled([turn.then(cleanUp, cleanUp)]));
  return turn;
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

/** The event can be ignored, because the connection's queries reject too. */
const ignoreConnectionError = (): void => undefined;

function addErrorListener(client: PgClient): void {
  // A client is acquired many times, and must not gain another listener each time.
  client.off("error", ignoreConnectionError);
  client.on("error", ignoreConnectionError);
}
