import type { RunInTransaction } from "@resultant/domain-abstractions";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { isQueryTimeout } from "./error-kinds";
import type { QueryGuard } from "./query-guard";
import { createTransactionRunner, type IsolationLevel, type PostgresOptions } from "./runner";
import { listSqlErrors } from "./sql-error";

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

  function runTransaction(
    work: (transaction: Transaction) => Promise<void>,
    isolation: IsolationLevel | undefined,
    guard: QueryGuard,
  ): Promise<unknown> {
    // Prisma rejects late operations by itself, but one that has started can send more statements after the rollback.
    // The guard waits for it.
    const sendQuery = guard.attach();
    let hasTimedOut = false;
    const $allOperations = ({ args, query }: Operation): PromiseLike<unknown> =>
      Array.isArray(args) && args[0] === PROBE
        ? query(args)
        : sendQuery(() => query(args)).catch((thrown: unknown) => {
            hasTimedOut ||= isTimeout(thrown);
            throw thrown;
          });

    async function runAndSettleWork(transaction: Transaction): Promise<void> {
      try {
        await work(transaction);
        await guard.closeForCommit();
      } catch (thrown) {
        // A statement that timed out may still be running. `ROLLBACK` would time out behind it and never be sent, and
        // Prisma would reuse the connection. So this waits until it is free, for at most Prisma's own `timeout`.
        while (hasTimedOut)
          hasTimedOut = await transaction.$executeRawUnsafe(PROBE).then(() => false, isTimeout);
        throw thrown;
      }
    }

    // A client that is itself a transaction has no `$extends`.
    const guarded = (client as Extensible<typeof client>).$extends?.({ query: { $allOperations } }) ?? client;
    return guarded.$transaction(
      runAndSettleWork,
      isolation && { isolationLevel: PRISMA_ISOLATION_LEVELS[isolation] },
    );
  }

  return createTransactionRunner<Transaction>(
    { runTransaction, execute: (transaction, sql) => transaction.$executeRawUnsafe(sql) },
    options,
  );
}

interface Extensible<Client> {
  $extends?(extension: object): Client | undefined;
}

/** What Prisma passes to a query extension. */
interface Operation {
  readonly args: unknown;
  readonly query: (args: unknown) => PromiseLike<unknown>;
}

/** A statement without effect, which shows whether the connection answers. */
const PROBE = "select 'resultant: waiting to roll back'";

const isTimeout = (thrown: unknown): boolean => listSqlErrors(thrown).some(isQueryTimeout);
