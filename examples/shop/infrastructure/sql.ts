import { protocol, type Transaction } from "@electric-sql/pglite";
import { type DomainError, Result } from "resultant";

/** The database, or one of its transactions. */
export type Sql = Pick<Transaction, "query">;

const UNIQUE_VIOLATION = "23505";

/** Fails with `duplicate` when an insert breaks a unique constraint. Any other SQL error stays an exception. */
export async function insertUnique<E extends DomainError>(insert: Promise<unknown>, duplicate: E) {
  try {
    await insert;
    return Result.success();
  } catch (thrown) {
    if (thrown instanceof protocol.messages.DatabaseError && thrown.code === UNIQUE_VIOLATION)
      return Result.failure(duplicate);
    throw thrown;
  }
}
