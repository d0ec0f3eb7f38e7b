// Puts a `QueryGuard` in front of a connection of pg or mysql2.

import type { QueryGuard } from "./query-guard";

/** The part of a connection of pg or mysql2 that this library uses. */
export interface Connection {
  query(query: unknown, ...rest: unknown[]): unknown;
  release(destroy?: boolean): void;
  /** Only mysql2 has this. */
  destroy?(): void;
  on(event: "error", listener: (error?: unknown) => void): unknown;
  off(event: "error", listener: (error?: unknown) => void): unknown;
}

/** What the first argument of `query` can be, apart from a string. */
interface QueryConfig {
  readonly text?: string;
  readonly sql?: string;
  readonly submit?: unknown;
  readonly callback?: unknown;
}

/**
 * Tells `guard` if the connection is lost, until the returned function is called. Between two statements, only the
 * `error` event has the server's reason. Without a listener, that event would also end the process.
 */
export function watchConnection(connection: Connection, guard: QueryGuard): () => void {
  // `isConnectionFailure` recognizes this message, whatever code the server has sent.
  const listener = (cause: unknown): void =>
    guard.noteFailure(new Error("Connection terminated during the transaction", { cause }));
  connection.on("error", listener);
  return () => void connection.off("error", listener);
}

/** Returns a view of `target` in which some members are replaced. `target` keeps its own. */
export const withOverrides = <Target extends object>(target: Target, overrides: object): Target =>
  new Proxy(target, {
    get: (_, key): unknown => Reflect.get(Object.hasOwn(overrides, key) ? overrides : target, key),
    set: (_, key, value) => Reflect.set(Object.hasOwn(overrides, key) ? overrides : target, key, value),
  });

/**
 * Returns a view of `connection` for one transaction. The work must never get the connection itself, because the next
 * transaction gets the same object.
 */
export function guardConnection<Client extends Connection>(connection: Client, guard: QueryGuard): Client {
  const sendQuery = guard.attach();

  const guardMethod =
    (method: Connection["query"]): Connection["query"] =>
    (...args) => {
      const send = (): unknown => method.apply(connection, args);
      const [query] = args;
      const config = Object(query) as QueryConfig;
      const callback = [...args, config.callback].find((arg) => typeof arg === "function");
      if (!callback && !config.submit)
        return sendQuery(send as () => Promise<unknown>, config.text ?? config.sql ?? query);
      // pg returns no promise for a query with a callback, or for a cursor.
      const reason = guard.getReasonToReject();
      if (!reason) return send();
      if (config.submit) throw reason;
      return void Promise.resolve(reason).then(callback as (error: Error) => void);
    };

  const { query, execute } = connection as { query: Connection["query"]; execute?: Connection["query"] };
  return withOverrides(connection, {
    query: guardMethod(query),
    ...(execute && { execute: guardMethod(execute) }),
    // Only the runner knows when the connection is safe to reuse.
    release: () => undefined,
  });
}

/** Guards a connection from a pool. `release` returns it to the pool, or destroys it if a transaction may be open. */
export function leaseConnection<Client extends Connection>(
  connection: Client,
  guard: QueryGuard,
): { connection: Client; release: () => void } {
  const stopWatching = watchConnection(connection, guard);
  return {
    connection: guardConnection(connection, guard),
    release() {
      guard.end();
      if (!guard.isConnectionClean && connection.destroy) connection.destroy();
      else connection.release(!guard.isConnectionClean);
      stopWatching();
    },
  };
}
