import { type DomainError, type ErrorSource, listErrors } from "@resultant/errors";
import { copyError, type EntryOf, factoryNeedsData } from "@resultant/errors/internal";
import { isValidationError, toValidationError } from "../result/validation-error";
import { markAsReceived, type ReceivedList } from "./received-list";
import { parseErrorData } from "./schema-checks";
import { type RemoteError, toRemoteError } from "./remote-errors";
import type { Jsonified } from "../json/to-json";

/**
 * The types of the listed errors after they are received: their data has been through JSON, and hidden data may be
 * missing. The outer condition is always true. It makes an editor show the errors, and not the catalogs' definitions.
 */
export type ReceivedListedError<Sources> = [Sources] extends [unknown]
  ? ReceivedEntry<EntryOf<Sources>>
  : never;

type ReceivedEntry<Entry> = Entry extends DomainError
  ? Entry["data"] extends undefined
    ? Entry
    : DomainError<Entry["code"], Jsonified<Entry["data"]> | undefined>
  : Entry extends { readonly "~error": DomainError; readonly "~exposed": boolean }
    ? DomainError<
        Entry["~error"]["code"],
        Jsonified<Entry["~error"]["data"]> | (Entry["~exposed"] extends true ? never : undefined)
      >
    : never;

/** Every error that can be received when `Sources` are the expected errors. */
export type ReceivedError<Sources> =
  ReceivedListedError<Sources> | RemoteError | ReceivedList<ReceivedListedError<Sources>>;

/**
 * Creates a function that checks a received error against the expected catalogs. An error is kept if its code is
 * listed and its data matches. Any other error is wrapped in `Remote.Error`.
 */
export function createReceivedErrorFilter(
  sources: readonly ErrorSource[],
): (error: DomainError) => DomainError {
  const declarations = new Map(listErrors(sources).map((declared) => [declared.code, declared]));
  const filterError = (error: DomainError): DomainError => {
    const declared = declarations.get(error.code);
    if (!declared) return toRemoteError(error);
    const { hasData, schema } = declared;
    const isDataHidden = error.data === undefined && !(error.expose && declared.expose);
    // If the receiver's types promise data and none came, the two sides have different definitions of this code.
    const lacksData =
      hasData &&
      declared.expose &&
      error.data === undefined &&
      (isDataHidden || (!schema && factoryNeedsData(sources, error.code)));
    if (lacksData) return toRemoteError(error);
    const kept = error.expose && !declared.expose ? copyError(error, { expose: false }) : error;
    if (!schema || isDataHidden) return kept;
    try {
      return copyError(kept, { data: parseErrorData(error.data, schema) });
    } catch (mismatch) {
      return toRemoteError(error.cause === undefined ? error.withCause(mismatch) : error);
    }
  };
  // The `Validation.*` codes of schemas and rules belong to the library, so users do not have to list them.
  const filterMember = (error: DomainError): DomainError =>
    error.code.startsWith("Validation.") && isBadInput(error) ? error : filterError(error);

  return (error) => {
    if (!isValidationError(error)) return filterError(error);
    const members = error.errors.map(filterMember);
    const isUnchanged = members.every((member, index) => member.code === error.errors[index]!.code);
    // The sender's status is kept only if it means bad input, or if a member is listed. For example, the sender's
    // 401 must not become our 401.
    if (isUnchanged && (isBadInput(error) || members.some(({ code }) => declarations.has(code)))) {
      return markAsReceived(copyError(error, { errors: members }));
    }
    return markAsReceived(toValidationError(members, error.omitted).withCause(error.cause));
  };
}

const isBadInput = ({ status }: DomainError): boolean => status.code === 400 || status.code === 422;
