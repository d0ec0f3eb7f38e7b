import { toSafeLine } from "@resultant/domain-abstractions/internal";
import { findNonBlankString, type UnknownObject } from "../body/json-object";
import { extractMessage } from "../body/message-text";
import { parseError } from "../body/parsed-errors";
import { getHeader } from "../body/response-header";
import { findFieldErrors } from "./find-field-errors";
import { createMemberLookup } from "./member-names";
import { findCode, findCodeWord } from "./parse-entry";

/** Reads the error bodies of "foreign" servers, which are those that do not use Resultant. */
export interface ForeignBodyParser {
  /**
   * Returns a copy of the body with its information under the names that `parseError` and `parseErrorList`
   * read.
   */
  normalizeBody(body: UnknownObject, response: Response, maxDepth: number): UnknownObject;
  /** Returns the `code` and `description` in an XML error, as S3 and SOAP send it. Other text has neither. */
  parseXmlError(text: string): object;
}

/**
 * Only `fetchResult` and `fromResponse` use this. The typed client does not import it, to keep its bundle
 * small.
 */
export const FOREIGN_BODY_PARSER: ForeignBodyParser = { normalizeBody, parseXmlError };

function normalizeBody(body: UnknownObject, { status, headers }: Response, maxDepth: number): UnknownObject {
  // Resultant and Fastify have their own formats for validation errors, which `parseErrorList` already reads.
  if (body.code === "Validation.Error" || body.code === "FST_ERR_VALIDATION") return body;
  const getMembers = createMemberLookup(body);
  const message =
    parseError(body, []).message ??
    findNonBlankString(...getMembers("message"), !body.error && !body.detail && body.errors);
  const fieldErrors = findFieldErrors(body, status === 400 || status === 422, maxDepth);

  const explicitCode = findCode(getMembers("code"));
  const inferredCode = inferCode(body, message, headers);
  const codeOfOnlyError = !message && fieldErrors.length === 1 ? fieldErrors[0]!.code : undefined;
  // A code that only repeats the HTTP status adds no information, so an inferred code is preferred to it.
  const code =
    explicitCode === String(status)
      ? (inferredCode ?? explicitCode)
      : (explicitCode ?? inferredCode ?? codeOfOnlyError);

  // A body that has no list, but names a field, is itself the error of that field.
  const location = fieldErrors.length ? undefined : findNonBlankString(...getMembers("location"));
  return {
    ...body,
    detail: message ?? body.detail,
    code,
    pointer: body.pointer ?? location,
    errors: location && message ? [{ field: location, message, code }] : fieldErrors,
  };
}

/** Looks for a word that can serve as the code, in members such as `type` and `name`, or in the header of AWS. */
function inferCode(body: UnknownObject, message: string | undefined, headers: Headers): string | undefined {
  const { error, name } = body;
  // In OAuth, `error` is the code, whatever else the body contains.
  if (typeof error === "string" && /^[a-z_]+$/.test(error)) return error;
  // Elsewhere, `error` is just as often a message or a status phrase such as "Forbidden".
  const isStatusPhrase = /^[A-Z][a-z]*$/.test(findNonBlankString(error) ?? "");
  const candidates = [
    ...createMemberLookup(error)("codeWord"),
    ...createMemberLookup(body)("codeWord"),
    !isStatusPhrase && error,
  ];
  // In a body with no message, `name` may be an input field rather than the name of the error.
  const words = candidates.filter((word) => word !== message && !(word === name && !message));
  return findCodeWord([...words, getHeader(headers, "x-amzn-errortype")?.split(":")[0]]);
}

function parseXmlError(text: string): object {
  // HTML is excluded, because its `<code>` element is not an error code.
  const isXml = /^\s*</.test(text) && !/<(html|!doctype html)/i.test(text);
  if (!isXml || !/<(\w+:)?(error|fault)/i.test(text)) return {};
  const [code, faultString] = ["(?:error|fault)?code", "faultstring"].map(
    (tag) => new RegExp(`<${tag}>([^<]*)`, "i").exec(text)?.[1],
  );
  // Wrapping the string in a tag makes `extractMessage` decode its entities.
  const description = faultString && extractMessage(`<message>${faultString}`, "xml");
  return {
    code: findNonBlankString(code) && toSafeLine(code!),
    ...(description && { description: toSafeLine(description) }),
  };
}
