import type { RunInTransaction } from "@resultant/domain-abstractions";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { createTransactionRunner, type PostgresOptions } from "./runner";

/** The part of a `PrismaClient` that this library uses. */
export interface PrismaClientLike<Transaction> {
  $transaction(
    work: (transaction: Transaction) => Promise<void>,
    options?: { isolationLevel: "ReadCommitted" | "RepeatableRead" | "Serializable" },
  ): Promise<unknown>;
}

const PRISMA_ISOLATION_LEVELS = {
  "read committed": "ReadCommitted",
  "repeatable read": "RepeatableRead",
  serializable: "Serializable",
} as const;

/**
 * Creates a `run` function for `transactional` and `inTransaction` from a `PrismaClient`. The work runs in an
 * interactive transaction.
 */
export function fromPrisma<Transaction extends { $executeRawUnsafe(sql: string): PromiseLike<unknown> }>(
  client: PrismaClientLike<Transaction>,
  options?: PostgresOptions,
): RunInTransaction<Transaction> {
  if (typeof client?.$transaction !== "function") throwInvalidArgument("a PrismaClient", client);
  return createTransactionRunner<Transaction>(
    {
      runTransaction: (work, isolation) =>
        client.$transaction(work, isolation && { isolationLevel: PRISMA_ISOLATION_LEVELS[isolation] }),
      execute: (transaction, sql) => transaction.$executeRawUnsafe(sql),
    },
    options,
  );
}
