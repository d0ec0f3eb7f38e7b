import { Result, type RunInTransaction } from "@resultant/domain-abstractions";
import {
  assertRunner,
  isCommitUnknown,
  type UnknownResult,
  runTransaction,
  TransactionErrors,
} from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { copyError, throwInvalidArgument } from "@resultant/errors/internal";
import type { Behavior, DispatchRequest, Next } from "../behavior";
import { assertNotResultOrPromise, RequestContext, type RequestScope } from "../context";
import { exceptionToFailure, UNIT_OF_WORK } from "../pipeline";
import { UnitOfWork } from "../unit-of-work";

/** The behavior that `transactional` returns. `Adds` is what it adds to the context of a command. */
export interface TransactionalBehavior<Adds> extends Behavior<typeof TransactionErrors.RolledBack> {
  /** Exists only for the compiler. */
  readonly "~addsToCommands"?: Adds;
}

/**
 * Creates a behavior that runs each command in a transaction, which the handler gets as `context.transaction`. The
 * transaction rolls back if the command returns a failure, throws or is cancelled. A nested command runs in the
 * transaction of the command that sent it.
 *
 * @example
 * transactional(fromPg(pool))
 */
export function transactional<Transaction = unknown>(
  run: RunInTransaction<Transaction>,
): TransactionalBehavior<{ transaction: Transaction }>;
/**
 * Creates a behavior that runs each command in a transaction. `provide` is called with the transaction, and the
 * dependencies that it returns, such as repositories, are added to the context.
 *
 * @example
 * transactional(fromPg(pool), (client) => ({ users: new SqlUsers(client) }))
 */
export function transactional<Transaction, Adds extends object>(
  run: RunInTransaction<Transaction>,
  provide: (transaction: Transaction) => Adds,
): TransactionalBehavior<Adds>;
export function transactional(
  run: RunInTransaction<unknown>,
  provide: (transaction: unknown) => object = (transaction) => ({ transaction }),
): unknown {
  assertRunner(run);
  if (typeof provide !== "function")
    throwInvalidArgument("a function that takes the transaction and returns dependencies", provide);

  function behavior({ kind, context }: DispatchRequest, next: Next): PromiseLike<UnknownResult> {
    if (kind !== "command") return next();
    const scope =
      RequestContext.getScope(context) ??
      throwInvalidArgument(
        "a request from a dispatcher of the same installed copy of resultant as transactional",
        context,
      );
    return scope.unitOfWork?.isOwnedBy(behavior) ? next() : runInNewTransaction(scope, next);
  }

  async function runInNewTransaction(scope: RequestScope, next: Next): Promise<UnknownResult> {
    // `run` may retry after a conflict, and each attempt has its own unit of work.
    const attempts: UnitOfWork[] = [];

    async function runAttempt(transaction: unknown): Promise<UnknownResult> {
      const unitOfWork = new UnitOfWork(behavior, scope);
      attempts.push(unitOfWork);
      let result: UnknownResult;
      try {
        const dependencies = provide(transaction);
        assertNotResultOrPromise(dependencies, "from the second argument of transactional");
        result = await next({ ...dependencies, [UNIT_OF_WORK]: unitOfWork });
      } finally {
        await unitOfWork.close();
      }
      const { rollbackCause } = unitOfWork;
      return result.isSuccess && rollbackCause ? Result.failure(createRollbackError(rollbackCause)) : result;
    }

    let finalResult: UnknownResult;
    let isCancelled = false;
    // If `COMMIT` got no answer, the hooks of inner commands get this error, since their writes may be stored.
    let unknownCommitError: DomainError | undefined;
    try {
      finalResult = await runTransaction(run, runAttempt, scope.signal);
    } catch (thrown) {
      isCancelled = !!scope.signal?.aborted && thrown === scope.signal.reason;
      const failure = exceptionToFailure(thrown, isCancelled ? undefined : scope.mapThrown);
      finalResult = failure;
      if (isCommitUnknown(thrown)) unknownCommitError = finalResult.error;
    }

    const transactionError =
      unknownCommitError ?? (finalResult.isFailure ? createRollbackError(finalResult.error) : undefined);
    for (const attempt of attempts) {
      // Every attempt before the last one was rolled back.
      const isLast = attempt === attempts.at(-1);
      await attempt.runDeferredHooks(isLast ? transactionError : TransactionErrors.RolledBack);
    }
    if (isCancelled) scope.signal?.throwIfAborted();
    return finalResult;
  }

  return behavior;
}

/** Creates a `Transaction.RolledBack` error. It is transient if its cause is, because a retry may then succeed. */
const createRollbackError = (cause: DomainError): DomainError =>
  copyError(TransactionErrors.RolledBack, {
    cause,
    transient: cause.transient,
    retryAfter: cause.retryAfter,
  });
