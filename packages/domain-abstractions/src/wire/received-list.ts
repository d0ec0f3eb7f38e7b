// A validation list from another service may contain any code that the receiver listed, so its type has them all,
// although most never come in a list. An endpoint can pass such a list on without listing those codes itself. The
// compiler allows it because of `ReceivedListMark`, and `wrapUnlistedMembers` makes it true at run time.

import type { DomainError } from "@resultant/errors";
import { copyError } from "@resultant/errors/internal";
import { isValidationError, toValidationError, type ValidationError } from "../result/validation-error";
import { type RemoteError, toRemoteError } from "./remote-errors";

/** A validation list from another service, when `Listed` are the expected errors. */
export type ReceivedList<Listed extends DomainError> = ValidationError<
  Listed | DomainError<`Validation.${string}`> | RemoteError
> &
  ReceivedListMark<RemoteError>;

/**
 * `Replacement` is the error that is sent in place of an unlisted member. The property is optional, so any list is
 * still assignable to `ReceivedList`. But only a received list is assignable to this type alone, because the compiler
 * requires a property in common with a type whose properties are all optional.
 */
export type ReceivedListMark<Replacement> = { readonly " ~unlistedMembersBecome"?: Replacement };

/** It is set on the array of members, which copies of the list share. Other installed copies read it too. */
const IS_RECEIVED = /* @__PURE__ */ Symbol.for("resultant.received");

/** Returns a copy of the list that `wrapUnlistedMembers` recognizes. The two are still equal. */
export function markAsReceived(list: ValidationError): ValidationError {
  const errors = Object.defineProperty([...list.errors], IS_RECEIVED, { value: true });
  return copyError(list, { errors: Object.freeze(errors) });
}

/** Wraps each member of a received list in `Remote.Error`, unless it is listed. Any other error is returned as it is. */
export function wrapUnlistedMembers(error: DomainError, isListed: (code: string) => boolean): DomainError {
  if (!isValidationError(error) || !(IS_RECEIVED in error.errors)) return error;
  const isAllowed = ({ code }: DomainError): boolean => code.startsWith("Validation.") || isListed(code);
  if (error.errors.every(isAllowed)) return error;
  const members = error.errors.map((member) => (isAllowed(member) ? member : toRemoteError(member)));
  return toValidationError(members, error.omitted).withCause(error.cause);
}
