// When postgres.js loses a connection, it returns the connection to its pool at once, but the transaction can still
// write to it. That ends the process, or runs in whichever transaction has reconnected it. So nothing may be sent after
// a loss, not even the `ROLLBACK` that follows when a callback rejects.

import { withOverrides } from "./connection";
import type { QueryGuard } from "./query-guard";

type Callback<Scope> = (scope: Scope) => Promise<unknown>;

/** The part of postgres.js that Drizzle uses. */
export interface PostgresJs {
  begin(callback: Callback<PostgresJs>): Promise<unknown>;
  savepoint(callback: Callback<PostgresJs>): Promise<unknown>;
  unsafe(...args: unknown[]): PromiseLike<unknown> & { values(): PromiseLike<unknown> };
}

/** Returns true if a query of postgres.js failed with `thrown`. It adds `args` to each such error. */
export const isPostgresJsQueryError = (thrown: unknown): boolean => "args" in Object(thrown);

/**
 * Calls `start` with a callback that runs `work`, and settles as `start` does. But if `getReasonToAbandon` returns an
 * error when the work has ended, this rejects, and the callback never settles. So the driver sends nothing more.
 */
export function runOrAbandon<Scope>(
  start: (callback: Callback<Scope>) => Promise<unknown>,
  work: Callback<Scope>,
  getReasonToAbandon: () => Error | undefined,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    start(async (scope) => {
      const outcome = work(scope);
      await Promise.allSettled([outcome]);
      const reason = getReasonToAbandon();
      if (!reason) return outcome;
      outcome.then(() => reject(reason), reject);
      return new Promise(() => undefined);
    }).then(resolve, reject);
  });
}

/** Returns a view of `sql` whose `begin` sends the queries of its transaction through `guard`. */
export function guardPostgresJs(sql: PostgresJs, guard: QueryGuard): PostgresJs {
  function begin(callback: Callback<PostgresJs>): Promise<unknown> {
    async function runWork(scope: PostgresJs): Promise<unknown> {
      const value = await callback(guardScope(scope, guard));
      await guard.closeForCommit();
      return value;
    }
    // A connection that is lost between two queries is reported only here, while the work goes on.
    function noteFailure(thrown: unknown): never {
      if (
        (thrown as { code?: unknown } | undefined)?.code === "CONNECTION_CLOSED" &&
        !isPostgresJsQueryError(thrown)
      )
        guard.noteFailure(thrown);
      throw thrown;
    }
    return runOrAbandon(
      (run) => sql.begin(run).catch(noteFailure),
      runWork,
      () => guard.connectionFailure,
    );
  }
  return withOverrides(sql, { begin });
}

/** Guards the `sql` function of a transaction or a savepoint. */
function guardScope(sql: PostgresJs, guard: QueryGuard): PostgresJs {
  const sendQuery = guard.attach();

  // A query of postgres.js is sent only when it is awaited.
  const unsafe: PostgresJs["unsafe"] = (...args) => ({
    then: (onSuccess, onFailure) => sendQuery(() => sql.unsafe(...args)).then(onSuccess, onFailure),
    values: () => sendQuery(() => sql.unsafe(...args).values()),
  });

  async function savepoint(callback: Callback<PostgresJs>): Promise<unknown> {
    guard.assertOpen();
    return runOrAbandon<PostgresJs>(
      (run) => sql.savepoint(run),
      async (scope) => callback(guardScope(scope, guard)),
      () => guard.getReasonToReject(),
    );
  }

  return withOverrides(sql, { unsafe, savepoint });
}
