import {
  isValidationError,
  markAsReceived,
  toKnownCategory,
  toSafeLine,
  toValidationError,
} from "@resultant/domain-abstractions/internal";
import { DomainError, ResultStatus } from "@resultant/errors";
import { copyError, isErrorCode } from "@resultant/errors/internal";
import type { ParsedError, ParsedErrorList } from "../body/parsed-errors";
import type { ResolvedReadOptions } from "./read-options";

/**
 * Returns true if a code from a server may become the code of a local error. A server's `Remote.*` errors are
 * about the requests that it made, and would be mistaken for a failure of this request.
 */
const isAcceptableCode = (code: string | undefined): code is string =>
  isErrorCode(code) && !/^(Remote\.|Error\.None$)/.test(code);

/**
 * Rebuilds an error whose code is in the `errors` option. Returns `undefined` if the code is not there, or if the
 * data does not match what the catalog declares.
 */
export function toCatalogError(
  { code, message, ...otherFields }: ParsedError,
  { declarations, wrapIfUnexpected }: ResolvedReadOptions,
  responseStatus?: number,
  isHidden = false,
): DomainError | undefined {
  const declaration = declarations.find((each) => each.code === code);
  if (!declaration || !isAcceptableCode(code)) return undefined;
  const status = responseStatus ? ResultStatus.fromCode(responseStatus) : declaration.status;
  const error = wrapIfUnexpected(
    new DomainError(code, message ?? status.description, {
      ...otherFields,
      // The catalog may come from a later installed copy of the library.
      category: toKnownCategory(declaration.category, status),
      status,
      transient: declaration.transient,
      title: declaration.title,
      numericCode: otherFields.numericCode ?? declaration.numericCode,
      expose: !isHidden,
      // This is the fallback for a missing `Retry-After` header, as when a server does not expose it to browsers.
      retryAfter: typeof declaration.retryAfter === "number" ? declaration.retryAfter : undefined,
    }),
  );
  return error.code === code ? error : undefined;
}

/**
 * Rebuilds the list of validation errors that a Resultant server sent. For a status other than 400 or 422, it
 * returns `undefined` unless at least one of the errors is in the `errors` option.
 */
export function toValidationErrorList(
  listMessage: string | undefined,
  { errors, omitted }: ParsedErrorList,
  status: number,
  options: ResolvedReadOptions,
): DomainError | undefined {
  const catalogErrors = errors.map((error) => toCatalogError(error, options));
  if (!isInvalidInputStatus(status) && !catalogErrors.some(Boolean)) return undefined;

  const members = errors.map(
    (error, index) => catalogErrors[index] ?? toUnlistedMember(error, status, options),
  );
  const defaultList = toValidationError(members, omitted);
  const list = copyError(defaultList, {
    text: listMessage ?? defaultList.text,
    status: ResultStatus.fromCode(status),
  });
  if (isInvalidInputStatus(status)) return options.errors ? markAsReceived(list) : list;
  const checkedList = options.wrapIfUnexpected(list);
  return isValidationError(checkedList) ? checkedList : undefined;
}

/**
 * Builds a member of a validation list for an error that matches nothing in the `errors` option. It keeps its code
 * if the caller's types allow that, and otherwise becomes `Validation.Invalid`.
 */
function toUnlistedMember(
  { code, message = "", ...otherFields }: ParsedError,
  status: number,
  options: ResolvedReadOptions,
): DomainError {
  const isInvalidInput = isInvalidInputStatus(status);
  const description = isInvalidInput ? message : toSafeLine(message);
  const fields = { ...otherFields, category: "validation", status } as const;
  const original = isAcceptableCode(code) ? new DomainError(code, description, fields) : undefined;
  if (original && (!isInvalidInput || !options.errors || original.code.startsWith("Validation.")))
    return original;
  // The caller's types do not allow this code, but a form still needs the message.
  return new DomainError("Validation.Invalid", description, { ...fields, data: undefined, cause: original });
}

const isInvalidInputStatus = (status: number): boolean => status === 400 || status === 422;
