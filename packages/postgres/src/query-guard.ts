import { isConnectionFailure, isMySqlDeadlock } from "./error-kinds";
import { listSqlErrors, markAsFromTransaction } from "./sql-error";

/**
 * | Stage        | Begins when                  | What may be sent                   |
 * | ------------ | ---------------------------- | ---------------------------------- |
 * | `working`    | The attempt begins           | Any query                          |
 * | `checked`    | The work has succeeded       | Any query, `COMMIT` and `ROLLBACK` |
 * | `committing` | The driver wants to commit   | Nothing more                       |
 * | `failed`     | The work or the commit fails | `ROLLBACK`                         |
 * | `ended`      | The connection is not ours   | Nothing                            |
 */
type Stage = "working" | "checked" | "committing" | "failed" | "ended";

/** Sends one query through the guard. `sql` lets the guard recognize the driver's own `COMMIT` and `ROLLBACK`. */
export type SendQuery = <Answer>(send: () => PromiseLike<Answer>, sql?: unknown) => Promise<Answer>;

/**
 * Stands between one transaction and its connection, and sends nothing of its own. A branch of the work can outlive the
 * transaction, as when `Promise.all` rejects. Without the guard, its next query would be committed by itself, or would
 * join the next transaction on that connection.
 */
export class QueryGuard {
  /** False if the driver is of a kind whose queries cannot be intercepted. */
  isAttached = false;
  /** True once the database has confirmed `COMMIT` or `ROLLBACK`. Until then, the connection must not be reused. */
  isConnectionClean = false;
  /** True if `COMMIT` may have been sent, and has not succeeded. */
  isCommitPending = false;
  /** The exception that reported the loss of the connection. */
  connectionFailure: Error | undefined;

  #stage: Stage = "working";
  #deadlock: Error | undefined;
  #lastFailure: unknown;
  readonly #runningQueries = new Set<Promise<unknown>>();

  /** Returns the function through which the driver must send every query of the transaction. */
  attach(): SendQuery {
    this.isAttached = true;
    return async (send, sql) => {
      // Until the work has ended, a `COMMIT` or `ROLLBACK` is the work's own, and the runner's check will notice it.
      const command = this.#stage !== "working" && typeof sql === "string" && sql.toLowerCase();
      if (command === "commit" && this.#stage === "checked") return this.#commit(send);
      if (command === "rollback" && ["checked", "failed"].includes(this.#stage)) return this.#rollBack(send);
      this.assertOpen();
      return this.#track(send);
    };
  }

  /** Returns the error for a query that must not be sent now, or `undefined` if the transaction is open. */
  getReasonToReject(): Error | undefined {
    const fatalError = this.connectionFailure ?? this.#deadlock;
    if (fatalError || this.#stage === "working" || this.#stage === "checked") return fatalError;
    return new Error(
      "The transaction has already ended, so this query was not sent. Await every query before the work returns.",
    );
  }

  assertOpen(): void {
    const reason = this.getReasonToReject();
    if (reason) throw reason;
  }

  /** Records an exception that came from the connection. */
  noteFailure(thrown: unknown): void {
    markAsFromTransaction(thrown);
    this.#lastFailure = thrown;
    const errors = listSqlErrors(thrown);
    if (errors.some(isConnectionFailure)) this.connectionFailure ??= thrown as Error;
    // MySQL has left the transaction, and would commit each later query by itself.
    if (errors.some(isMySqlDeadlock)) this.#deadlock ??= thrown as Error;
  }

  /** Runs the runner's check after the work has succeeded, and then lets the driver commit. */
  async allowCommitAfter(check: () => Promise<void>): Promise<void> {
    // The check judges the queries that are ahead of it. A failure behind it is found in `closeForCommit`.
    this.#lastFailure = undefined;
    await check();
    this.#enter("checked");
    this.isCommitPending = true;
  }

  /**
   * Rejects further queries, and waits for those that are running. It throws if one of them fails. A driver whose
   * `COMMIT` does not pass through the guard must call this itself.
   */
  async closeForCommit(): Promise<void> {
    await this.#close("committing");
    if (this.#lastFailure) {
      this.#enter("failed");
      throw createTransactionEndedError(this.#lastFailure);
    }
    this.isCommitPending = true;
  }

  /** Rejects further queries, and waits for those that are running, so that none of them can follow the rollback. */
  closeForRollback(): Promise<void> {
    return this.#close("failed");
  }

  /** Rejects everything from now on. It must be called before the connection goes to its next user. */
  end(): void {
    this.#stage = "ended";
  }

  #enter(stage: Stage): void {
    if (this.#stage !== "ended") this.#stage = stage;
  }

  async #close(stage: Stage): Promise<void> {
    this.#enter(stage);
    this.isCommitPending = false;
    await Promise.allSettled(this.#runningQueries);
  }

  async #commit<Answer>(send: () => PromiseLike<Answer>): Promise<Answer> {
    await this.closeForCommit();
    try {
      const answer = await this.#finish(send);
      this.isCommitPending = false;
      return answer;
    } catch (thrown) {
      this.#enter("failed");
      throw thrown;
    }
  }

  async #rollBack<Answer>(send: () => PromiseLike<Answer>): Promise<Answer> {
    if (this.#stage === "checked") await this.closeForRollback();
    return this.#finish(send);
  }

  /** Sends `COMMIT` or `ROLLBACK`. */
  async #finish<Answer>(send: () => PromiseLike<Answer>): Promise<Answer> {
    if (this.connectionFailure) throw this.connectionFailure;
    const answer = await this.#track(send);
    this.isConnectionClean = true;
    this.end();
    return answer;
  }

  async #track<Answer>(send: () => PromiseLike<Answer>): Promise<Answer> {
    const query = Promise.resolve(send());
    this.#runningQueries.add(query);
    try {
      return await query;
    } catch (thrown) {
      this.noteFailure(thrown);
      throw thrown;
    } finally {
      this.#runningQueries.delete(query);
    }
  }
}

export const createTransactionEndedError = (cause?: unknown): Error =>
  new Error(
    "The work succeeded, but its transaction had ended: it caught an SQL error, or sent its own ROLLBACK or COMMIT. " +
      "To continue after an SQL error, use a savepoint or ON CONFLICT.",
    { cause },
  );
