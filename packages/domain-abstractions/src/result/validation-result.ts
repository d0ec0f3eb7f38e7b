import type { DomainError, StatusLike } from "@resultant/errors";
import { throwInvalidArgument, defineInstanceOf } from "@resultant/errors/internal";
import type { Metadata } from "./details";
import { Failure } from "./success-and-failure";
import { assertError } from "./checks";
import {
  isValidationError,
  type FlattenErrors,
  toValidationError,
  type ValidationError,
} from "./validation-error";

/** A failure with a list of errors. Its own `error` has the code `Validation.Error` and holds the list. */
export class ValidationResult<out E extends DomainError = DomainError> extends Failure<ValidationError<E>> {
  /** Wraps an existing validation list. To create one, use `withErrors`. */
  constructor(error: ValidationError<E>, status?: StatusLike, metadata?: Metadata) {
    super(error, status, metadata);
    if (!isValidationError(error)) throwInvalidArgument("a list (use ValidationResult.withErrors)", error);
  }

  /**
   * Lists `errors` in order, flattening lists among them. The status is the one they all share;
   * otherwise 500 if any is a server error, else 400. Throws a `TypeError` when there are none.
   */
  static withErrors<const Errors extends readonly DomainError[]>(
    errors: Errors,
  ): ValidationResult<FlattenErrors<Errors[number]>>;
  static withErrors(errors: readonly DomainError[]): ValidationResult {
    return new ValidationResult(toValidationError(errors));
  }

  /** @internal */
  override withError(error: DomainError, metadata: Metadata | undefined = this.details?.metadata): Failure {
    return toFailure(error, undefined, metadata);
  }

  declare static [Symbol.hasInstance]: (value: unknown) => value is ValidationResult;
}

defineInstanceOf(ValidationResult, (value) => value instanceof Failure && isValidationError(value.error));

/** Creates a `ValidationResult` for a validation list, and a plain `Failure` for any other error. */
export const toFailure = (error: DomainError, status?: StatusLike, metadata?: Metadata): Failure =>
  isValidationError(assertError(error))
    ? new ValidationResult(error as ValidationError, status, metadata)
    : new Failure(error, status, metadata);
