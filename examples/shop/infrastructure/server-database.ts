import { DatabaseError, Pool } from "pg";
import { ResultError } from "resultant";
import { DatabaseErrors, fromPg } from "resultant/postgres";
import type { Database } from "./sql";

/** A Postgres server. The shop keeps to a schema of its own, so it touches no table that the database has already. */
export async function connect(url: string, schema: string): Promise<Database> {
  if (!/^[a-z_][a-z0-9_]*$/.test(schema))
    throw new Error(
      `A schema's name is small letters, digits and underscores, not ${JSON.stringify(schema)}`,
    );
  const pool = new Pool({
    connectionString: url,
    connectionTimeoutMillis: 10_000,
    onConnect: async (client) => void (await client.query(`set search_path to "${schema}"`)),
  });
  // Without a listener, an error on an idle connection would end the process.
  pool.on("error", (error) => console.error(`A database connection was lost: ${error.message}`));
  await pool.query(`create schema if not exists "${schema}"`);
  return {
    query: (text, values) => pool.query(text, values).catch(rethrowFailedRead),
    transaction: fromPg(pool),
    close: () => pool.end(),
  };
}

/**
 * `databaseErrors` leaves a failed connection outside a transaction alone, because a write may have committed. The
 * shop's requests only read there, so a retry is safe. An answer from the server, or a bug, is rethrown as it is.
 */
function rethrowFailedRead(thrown: unknown): never {
  if (thrown instanceof DatabaseError || thrown instanceof TypeError) throw thrown;
  throw new ResultError(DatabaseErrors.Unavailable.withCause(thrown));
}
