import { Failure, Success } from "@resultant/domain-abstractions";
import { createMalformedError, getIssuePath, type Schema } from "@resultant/domain-abstractions/internal";
import {
  type Branch,
  hasBranchType,
  convertText,
  getResponseShape,
  NOT_CONVERTIBLE,
  tryValidate,
} from "@resultant/validation/internal";
import { getHeader } from "./body/response-header";

/**
 * Returns a success whose value is `{ body, headers }`, with each header converted to the type that `schema`
 * declares. Returns `Remote.Malformed` if a required header is missing, or if a header cannot be converted.
 */
export function addResponseHeaders(
  success: Success<unknown>,
  response: Response,
  schema: Schema,
): Success<unknown> | Failure {
  const declaredHeaders = getResponseShape(schema)().flatMap(({ members }) => [...(members ?? [])]);
  // A schema that names no header, such as a record, gets all of them.
  const headers: Record<string, unknown> = declaredHeaders.length ? {} : Object.fromEntries(response.headers);
  for (const [name, getBranches] of declaredHeaders) {
    // Browsers do not let scripts read this header.
    if (/^set-cookie$/i.test(name as string)) continue;
    const accepts = (candidate: unknown): boolean => acceptsHeader(schema, name, candidate);
    const value = parseHeader(getHeader(response.headers, name as string), getBranches(), accepts);
    if ([value].flat().includes(NOT_CONVERTIBLE)) {
      const reason = `The header ${name} is missing or wrong. For a cross-origin request, the server must list it in Access-Control-Expose-Headers.`;
      // An event stream is still open. Any other body has been read, and then this rejects.
      response.body?.cancel().catch(() => undefined);
      return new Failure(createMalformedError(reason, response.status));
    }
    if (value !== undefined) headers[name] = value;
  }
  return new Success({ body: success.value, headers }, success.details?.status, success.location);
}

/** Converts a header to one of the types that its schema allows. `text` is `null` if the header is missing. */
function parseHeader(
  text: string | null,
  branches: readonly Branch[],
  accepts: (candidate: unknown) => boolean,
): unknown {
  const itemBranches = branches.find(({ type }) => type === "array")?.rest?.();
  if (text === null) {
    if (hasBranchType(branches, "absent", "unknown")) return undefined;
    if (hasBranchType(branches, "null")) return null;
    return itemBranches ? [] : NOT_CONVERTIBLE;
  }
  // The schema's own checks decide whether a header such as "2" is a string or a number.
  const checkedBranches = (itemBranches ?? branches).map((branch) => ({
    ...branch,
    accepts: (item: unknown) => accepts(itemBranches ? [item] : item),
  }));
  const convert = (item: string): unknown => convertText(item.trim(), checkedBranches, false);
  return itemBranches ? text.split(",").map(convert) : convert(text);
}

/** Returns false if the schema finds an issue in this header. An async schema gives no answer, so it counts as true. */
function acceptsHeader(schema: Schema, name: string | number, value: unknown): boolean {
  // An issue at an array itself, such as its length, says nothing about the item.
  const depth = Array.isArray(value) ? 2 : 1;
  return !tryValidate(schema, { [name]: value })
    ?.issues?.map(getIssuePath)
    .some((path) => path[0] === name && path.length === depth);
}
