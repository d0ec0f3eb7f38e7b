import { type Failure, Result } from "@resultant/domain-abstractions";
import type { Outcome } from "@resultant/domain-abstractions/internal";
import { defineErrors, DomainError } from "@resultant/errors";
import { copyError, expected } from "@resultant/errors/internal";
import type { Behavior, DispatchRequest, Next } from "../behavior";
import { type Scope, ScopeContext } from "../context";
import { UNIT } from "../pipeline";
import { UnitOfWork } from "../unit-of-work";

/** The error of `transactional`, to list wherever catalogs are listed. */
export const TransactionErrors: {
  readonly RolledBack: DomainError<"Transaction.RolledBack", undefined>;
} = /* @__PURE__ */ defineErrors("Transaction", {
  RolledBack: {
    category: "internal",
    description: "The transaction was rolled back, because another request in it did not succeed",
  },
});

/** Runs `work` in a transaction: commits when it resolves, and rolls back when it rejects. */
export type RunInTransaction<Transaction> = (
  work: (transaction: Transaction) => Promise<unknown>,
) => PromiseLike<unknown>;

/** The behavior that `transactional` makes. */
export interface TransactionalBehavior<Adds> extends Behavior<typeof TransactionErrors.RolledBack> {
  /** For the compiler only. */
  readonly "~addsToCommands"?: Adds;
}

/**
 * Runs each command in a transaction, which its handler finds as `context.transaction`. A returned failure,
 * an exception and a cancellation all roll back. A command that another sends joins the sender's.
 *
 * @example
 * transactional<Transaction>((work) => db.transaction(work))
 */
export function transactional<Transaction = unknown>(
  run: RunInTransaction<Transaction>,
): TransactionalBehavior<{ transaction: Transaction }>;
/**
 * Runs each command in a transaction. What `provide` makes of it, such as repositories, joins the context.
 *
 * @example
 * transactional((work) => db.transaction(work), (tx: Transaction) => ({ users: new SqlUsers(tx) }))
 */
export function transactional<Transaction, Adds extends object>(
  run: RunInTransaction<Transaction>,
  provide: (transaction: Transaction) => Adds,
): TransactionalBehavior<Adds>;
export function transactional(
  run: RunInTransaction<unknown>,
  provide: (transaction: unknown) => object = (transaction) => ({ transaction }),
): unknown {
  if (typeof run !== "function") expected("a function like (work) => db.transaction(work)", run);
  if (typeof provide !== "function") expected("a function from the transaction to dependencies", provide);

  async function behavior({ kind, context }: DispatchRequest, next: Next): Promise<Outcome> {
    if (kind !== "command") return next();
    const scope =
      ScopeContext.scopeOf(context) ??
      expected("a request from a dispatcher of the same installed copy", context);
    const joined = scope.unit?.ownedBy(behavior);
    if (!joined) return begin(scope, next);
    // Each attempt counts: a behavior further out may retry, and hide this failure from the sender.
    const result = await next().then(undefined, (reason: unknown) => {
      joined.spoiledBy ??= DomainError.fromException(reason);
      throw reason;
    });
    joined.note(result, true);
    return result;
  }

  async function begin(scope: Scope, next: Next): Promise<Outcome> {
    // `run` may call the work again after a conflict, as some drivers do. The last attempt decides.
    let attempt: { unit: UnitOfWork; result?: Outcome } | undefined;

    async function work(transaction: unknown): Promise<void> {
      await attempt?.unit.end(TransactionErrors.RolledBack);
      const unit = new UnitOfWork(behavior, scope);
      const current: typeof attempt = (attempt = { unit });
      let result: Outcome;
      try {
        result = await next({ ...provide(transaction), [UNIT]: unit });
      } finally {
        await unit.close();
      }
      scope.signal?.throwIfAborted();
      current.result = result.isSuccess && unit.spoiledBy ? rolledBack(unit.spoiledBy) : result;
      if (current.result.isFailure) throw new Rollback();
    }

    let error: DomainError | undefined;
    try {
      await Promise.resolve(run(work)).then(undefined, (thrown: unknown) => {
        if (!isRollback(thrown)) throw thrown;
      });
      const result =
        attempt?.result ?? expected("run to wait for its work, and to reject when that does", undefined);
      if (result.isFailure) error = result.error;
      return result;
    } catch (thrown) {
      error = DomainError.fromException(thrown);
      throw thrown;
    } finally {
      await attempt?.unit.end(error && rolledBack(error).error);
    }
  }

  return behavior;
}

/** It is as transient as its cause: a later run may get past what stopped this one. */
const rolledBack = (cause: DomainError): Failure =>
  Result.failure(copyError(TransactionErrors.RolledBack, { cause, transient: cause.transient }));

/** Thrown through `run` to make it roll back. */
class Rollback extends Error {
  override readonly message = "The command failed, so its transaction is rolled back";
}

/** Is `thrown` our own, or a driver's wrapper around it? Anything else means that the commit or rollback failed. */
const isRollback = (thrown: unknown): boolean =>
  thrown instanceof Rollback || (thrown as Error | undefined)?.cause instanceof Rollback;
