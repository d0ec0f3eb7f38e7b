import { Failure, Success } from "@resultant/domain-abstractions";
import type { Schema } from "@resultant/domain-abstractions/internal";
import { hasBranchType, convertText, getShape, NOT_CONVERTIBLE } from "@resultant/validation/internal";
import { getHeader } from "./body/response-header";
import { createMalformedError } from "./read/remote-errors";

/** The alternative types that a schema allows for one value. */
type SchemaBranches = Parameters<typeof hasBranchType>[0];

/**
 * Returns a success whose value is `{ body, headers }`, with each header converted to the type that `schema`
 * declares. Returns `Remote.Malformed` if a required header is missing, or if a header cannot be converted.
 */
export function addResponseHeaders(
  success: Success<unknown>,
  response: Response,
  schema: Schema,
): Success<unknown> | Failure {
  const declaredHeaders = getShape(schema, "output")().flatMap(({ members }) => [...(members ?? [])]);
  // A schema that names no header, such as a record, gets all of them.
  const headers: Record<string, unknown> = declaredHeaders.length ? {} : Object.fromEntries(response.headers);
  for (const [name, getBranches] of declaredHeaders) {
    // Browsers do not let scripts read this header.
    if (/^set-cookie$/i.test(name as string)) continue;
    const value = parseHeader(getHeader(response.headers, name as string), getBranches());
    if ([value].flat().includes(NOT_CONVERTIBLE)) {
      const reason = `The header ${name} is missing or wrong. For a cross-origin request, the server must list it in Access-Control-Expose-Headers.`;
      return new Failure(createMalformedError(reason, response.status));
    }
    if (value !== undefined) headers[name] = value;
  }
  return new Success({ body: success.value, headers }, success.details?.status, success.location);
}

/** Converts a header to one of the types that its schema allows. `text` is `null` if the header is missing. */
function parseHeader(text: string | null, branches: SchemaBranches): unknown {
  const itemBranches = branches.find(({ type }) => type === "array")?.rest?.();
  if (text === null) {
    if (hasBranchType(branches, "absent", "unknown")) return undefined;
    if (hasBranchType(branches, "null")) return null;
    return itemBranches ? [] : NOT_CONVERTIBLE;
  }
  if (itemBranches) return text.split(",").map((item) => convertText(item.trim(), itemBranches, false));
  return convertText(text.trim(), branches, false);
}
