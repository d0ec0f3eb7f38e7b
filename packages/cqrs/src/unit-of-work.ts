import type { Outcome } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import type { Scope } from "./context";

/** Runs an `after` hook that had to wait. `rollback` is why its command's writes were undone, if they were. */
type Deferred = (rollback: DomainError | undefined) => Promise<void>;

/** One open transaction, as the requests that run inside it see it. */
export class UnitOfWork {
  /** The first failure inside it. Its writes cannot be undone alone, so nothing may be committed. */
  spoiledBy: DomainError | undefined;

  #open = true;
  readonly #running = new Set<Promise<unknown>>();
  readonly #deferred: Deferred[] = [];

  /** `owner` is the behavior that began it, and `outside` the scope that it began in. */
  constructor(
    private readonly owner: object,
    private readonly outside: Scope,
  ) {}

  /** `scope`, or what is left of it once its transactions have ended. */
  static current(scope: Scope): Scope {
    return !scope.unit || scope.unit.#open ? scope : UnitOfWork.current(scope.unit.outside);
  }

  /** This unit or one around it, if `owner` began it. With two databases, each behavior has its own. */
  ownedBy(owner: object): UnitOfWork | undefined {
    return this.owner === owner ? this : this.outside.unit?.ownedBy(owner);
  }

  /** Notes the outcome of a request inside it. A query spoils it only by an exception, which may be the database's. */
  note(result: Outcome, isCommand: boolean): void {
    if (result.isFailure && (isCommand || result.error.code === "Error.Exception"))
      this.spoiledBy ??= result.error;
  }

  /** Keeps it open until `request` has ended, even if its sender does not wait. */
  include(request: Promise<unknown>): void {
    this.#running.add(request);
  }

  /** Waits for the requests inside it. Those sent later start afresh, outside it. */
  async close(): Promise<void> {
    for (const request of this.#running) await Promise.allSettled([request]);
    this.#open = false;
  }

  defer(hook: Deferred): void {
    this.#deferred.push(hook);
  }

  /** Runs the hooks that waited for its end, or hands them to the unit around it. */
  async end(rollback: DomainError | undefined): Promise<void> {
    const outer = UnitOfWork.current(this.outside).unit;
    for (const hook of this.#deferred) {
      if (outer) outer.defer((outerRollback) => hook(rollback ?? outerRollback));
      else await hook(rollback);
    }
  }
}
