import type { UnknownResult } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import type { RequestScope } from "./context";
import type { RequestKind } from "./handler";

/** An `after` hook that waits for a transaction to end. `transactionError` is `undefined` if it committed. */
type DeferredHook = (transactionError: DomainError | undefined) => Promise<void>;

/** Tracks the requests that run inside one transaction, and the `after` hooks that wait for it to end. */
export class UnitOfWork {
  /**
   * The first failure inside the transaction. The writes of the failed request cannot be undone separately, so once
   * this is set, nothing may be committed.
   */
  rollbackCause: DomainError | undefined;

  #isOpen = true;
  readonly #requests: Promise<void>[] = [];
  readonly #deferredHooks: DeferredHook[] = [];

  /** `owner` is the behavior that began the transaction, and `outerScope` is the scope in which it began. */
  constructor(
    private readonly owner: object,
    private readonly outerScope: RequestScope,
  ) {}

  /**
   * Returns `scope`, unless its transaction is closed. Then it returns the nearest outer scope that is still
   * usable.
   */
  static activeScope(scope: RequestScope): RequestScope {
    const { unitOfWork } = scope;
    return !unitOfWork || unitOfWork.#isOpen ? scope : UnitOfWork.activeScope(unitOfWork.outerScope);
  }

  /**
   * Returns true if `owner` began this transaction or one around it. Transactions nest when an app has two databases,
   * each with its own `transactional` behavior.
   */
  isOwnedBy(owner: object): boolean {
    return this.owner === owner || !!this.outerScope.unitOfWork?.isOwnedBy(owner);
  }

  /**
   * Keeps the transaction open until `request` has ended, even if its sender does not await it. A command that does
   * not succeed forces a rollback. A query forces one only if it throws, since the exception may be the database's.
   */
  trackRequest(request: Promise<UnknownResult>, kind: RequestKind): void {
    this.#requests.push(
      request.then(
        ({ isFailure, error }) => {
          if (isFailure && (kind === "command" || error.code === "Error.Exception"))
            this.requireRollback(error);
        },
        (reason: unknown) => {
          if (kind === "command") this.requireRollback(DomainError.fromException(reason));
        },
      ),
    );
  }

  /** Prevents this transaction, and every transaction around it, from committing. */
  requireRollback(cause: DomainError): void {
    this.rollbackCause ??= cause;
    this.outerScope.unitOfWork?.requireRollback(cause);
  }

  /** Waits for the tracked requests. A request that is sent after that runs outside this transaction. */
  async close(): Promise<void> {
    // The array can grow during the loop, because a request can send more requests.
    for (const request of this.#requests) await request;
    this.#isOpen = false;
  }

  deferHook(hook: DeferredHook): void {
    this.#deferredHooks.push(hook);
  }

  /** Runs the deferred hooks after the commit or rollback. If an outer transaction is open, they wait for that one. */
  async runDeferredHooks(transactionError: DomainError | undefined): Promise<void> {
    const outerUnit = UnitOfWork.activeScope(this.outerScope).unitOfWork;
    for (const hook of this.#deferredHooks) {
      if (outerUnit) outerUnit.deferHook((outerError) => hook(transactionError ?? outerError));
      else await hook(transactionError);
    }
  }
}
