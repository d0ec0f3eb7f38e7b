import type { DomainError } from "@resultant/errors";
import { findDomainError, ignoreRejection } from "./checks";
import { isValidationError } from "./validation-error";

/**
 * Calls the user's `rethrow` option for the exceptions of one request. Some frameworks use exceptions for control
 * flow, such as a redirect, and must get them back. The option is called only once for each exception, however many
 * layers see it.
 */
export class RethrowHook {
  /** The first value that `rethrow` threw, if any. */
  firstRethrown: Rethrown | undefined;
  readonly #outcomes = new Map<unknown, Rethrown | undefined>();

  constructor(private readonly rethrow: (thrown: unknown) => void) {}

  /**
   * Calls `rethrow` with an exception, and throws what it throws. For a failure, a `DomainError` or a
   * `ResultError`, it does so for each exception among the causes.
   */
  run(given: unknown): void {
    const error = findDomainError(given);
    if (error) return this.#runForCauses(error);
    if (!this.#outcomes.has(given)) this.#outcomes.set(given, this.#callHook(given));
    const rethrown = this.#outcomes.get(given);
    if (rethrown) throw rethrown.thrown;
  }

  #runForCauses(error: DomainError): void {
    if (error.cause !== undefined) this.run(error.cause);
    if (isValidationError(error)) for (const member of error.errors) this.#runForCauses(member);
  }

  #callHook(exception: unknown): Rethrown | undefined {
    try {
      ignoreRejection(this.rethrow(exception));
      return undefined;
    } catch (thrown) {
      const rethrown = { thrown };
      this.firstRethrown ??= rethrown;
      this.#outcomes.set(thrown, rethrown);
      return rethrown;
    }
  }
}

interface Rethrown {
  readonly thrown: unknown;
}
