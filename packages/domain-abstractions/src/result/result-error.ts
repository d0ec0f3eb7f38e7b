import type { DomainError, ResultStatus } from "@resultant/errors";
import { brand, getPublicDescription } from "@resultant/errors/internal";
import { assertError } from "./checks";
import { type FlattenErrors, flattenErrors } from "./validation-error";
import { writeError } from "./write-result";

/**
 * The exception that `throwIfFailure` throws, and that reading the `value` of a failure throws. Frameworks may send
 * its `message` to clients, so the message has only public text. Its `cause` is the error's cause.
 */
export class ResultError<E extends DomainError = DomainError> extends Error {
  declare readonly error: E;
  /** Every error: the members of a validation list, or `error` alone. */
  declare readonly errors: readonly FlattenErrors<E>[];
  declare readonly status: ResultStatus;
  /** The public serialized form of the error. GraphQL servers send it together with the message. */
  declare extensions: Record<string, unknown>;

  constructor(error: E) {
    const { code, status, cause } = assertError(error);
    super(`${code}: ${getPublicDescription(error)}`, cause === undefined ? {} : { cause });
    Object.assign(this, { error, errors: flattenErrors(error), status });
  }

  declare static [Symbol.hasInstance]: (value: unknown) => value is ResultError;
}

brand(ResultError, "exception");
ResultError.prototype.name = "ResultError";
Object.defineProperty(ResultError.prototype, "extensions", {
  get(this: ResultError) {
    try {
      return writeError(this.error, {});
    } catch {
      // If the data cannot be serialized, that exception must not hide the original failure.
      return { code: this.error.code, status: this.status.code };
    }
  },
  set(this: ResultError, value: unknown) {
    Object.defineProperty(this, "extensions", { value, writable: true });
  },
});
