import { DomainError, type ErrorJson, type PathSegment, ResultStatus } from "@resultant/errors";
import {
  assertArray,
  copyError,
  toErrorJson,
  initializeError,
  toErrorFields,
  isDomainError,
  getPublicDescription,
  IS_SINGLE_ERROR,
} from "@resultant/errors/internal";
import { assertError } from "./checks";

/**
 * A validation list: the error of a `ValidationResult`. It contains all the errors, so passing it on loses none of
 * them.
 */
export interface ValidationError<E extends DomainError = DomainError> extends DomainError<
  "Validation.Error",
  undefined
> {
  /** The errors, in order. The array is never empty, and never contains another list. */
  readonly errors: readonly E[];
  /**
   * How many errors the sender left out of a list that it sent. It is 0 for a list that was created in this
   * process.
   */
  readonly omitted: number;
}

/** The type of the errors in a validation list. For any other error, it is that error's type. */
export type FlattenErrors<E extends DomainError> = E extends {
  readonly errors: readonly (infer Member extends DomainError)[];
}
  ? Member
  : E;

export const isValidationError = (error: DomainError): error is ValidationError =>
  "errors" in error && error.code === "Validation.Error";

export const flattenErrors = (error: DomainError): readonly DomainError[] =>
  isValidationError(error) ? error.errors : Object.freeze([error]);

/**
 * Follows an error's `cause` chain, and returns the first cause that is not a `DomainError`. For a validation list,
 * it follows the first member that has a cause.
 */
export function findRootException(error: DomainError): unknown {
  const cause = error.cause ?? flattenErrors(error).find((member) => member.cause !== undefined)?.cause;
  return isDomainError(cause) ? findRootException(cause) : cause;
}

/** How many errors of one list are sent, unless an option says otherwise. The rest are counted. */
export const MAX_ERRORS = 1000;

/** Serializes at most `limit` members of a validation list with `write`, and counts the rest. */
export function serializeListMembers(
  list: ValidationError,
  limit: number,
  write: (member: DomainError) => ErrorJson,
): Pick<ErrorJson, "errors" | "omitted"> {
  const errors = list.errors.slice(0, limit).map(write);
  const omitted = list.omitted + list.errors.length - errors.length;
  return omitted ? { errors, omitted } : { errors };
}

/**
 * The class of a validation list. `createErrorList` creates the instances, because the constructor would freeze
 * them before `errors` is set.
 */
class ErrorList extends DomainError<"Validation.Error", undefined> implements ValidationError {
  declare readonly errors: readonly DomainError[];
  declare readonly omitted: number;

  override at(...segments: PathSegment[]): this {
    const errors = this.errors.map((member) => member.at(...segments));
    // The array of a list from another service has a mark, which the copy must keep.
    for (const mark of Object.getOwnPropertySymbols(this.errors))
      Object.defineProperty(errors, mark, { value: true });
    return copyError(this, { errors: Object.freeze(errors) });
  }

  override equals(other: unknown): boolean {
    if (!super.equals(other)) return false;
    const theirs = flattenErrors(other as DomainError);
    return this.errors.length === theirs.length && this.errors.every((e, i) => e.equals(theirs[i]));
  }

  override toJSON(): ErrorJson {
    return {
      ...toErrorJson(this),
      ...serializeListMembers(this, MAX_ERRORS, (member) => toErrorJson(member)),
    };
  }
}

Object.defineProperty(ErrorList.prototype, IS_SINGLE_ERROR, { value: false });

/** Validates the errors and builds one flat validation list from them. Its status is derived from theirs. */
export function toValidationError(given: readonly DomainError[], omitted = 0): ValidationError {
  assertArray("an array of errors", given);
  if (!given.length)
    throw new TypeError(
      "A ValidationResult needs at least one error. If there are none, use Result.success.",
    );
  for (const error of given) assertError(error);
  return createErrorList([...given], omitted);
}

/** Like `toValidationError`, for errors that are already validated. It keeps and freezes the array. */
export function createErrorList(errors: DomainError[], omitted = 0): ValidationError {
  let { status, transient } = errors[0]!;
  for (let index = 0; index < errors.length; index++) {
    const error = errors[index]!;
    if (isValidationError(error)) {
      const allOmitted = errors.reduce(
        (sum, each) => sum + (isValidationError(each) ? each.omitted : 0),
        omitted,
      );
      return createErrorList(errors.flatMap(flattenErrors), allOmitted);
    }
    transient &&= error.transient;
    if (error.status.code !== status.code) {
      status = ResultStatus.fromCode(status.isServerError || error.status.isServerError ? 500 : 400);
    }
  }
  // If every member is transient, the list's `retryAfter` is the largest of theirs. Otherwise it has none.
  const longest = transient && errors.reduce((most, each) => Math.max(most, each.retryAfter ?? 0), 0);
  const list = Object.create(ErrorList.prototype) as { errors: unknown; omitted: number };
  list.errors = Object.freeze(errors);
  list.omitted = omitted;
  initializeError(list, { ...LIST_FIELDS, status, transient, retryAfter: longest || undefined }, undefined);
  return list as ErrorList;
}

/**
 * A list is always exposed, whatever its status. Its own description reveals nothing, and each member has its own
 * `expose`.
 */
const LIST_FIELDS = toErrorFields("Validation.Error", "One or more validation errors occurred", {
  category: "validation",
});

/**
 * Groups the errors' messages by dotted path, such as `"items.0.sku"`. By default it uses the public descriptions.
 */
export function groupByField(
  errors: readonly DomainError[],
  messageFor: (error: DomainError) => string = getPublicDescription,
): Record<string, string[]> {
  const fields = new Map<string, string[]>();
  for (const error of errors) {
    const field = error.path.join(".");
    if (!fields.has(field)) fields.set(field, []);
    fields.get(field)!.push(messageFor(error));
  }
  return Object.fromEntries(fields);
}
