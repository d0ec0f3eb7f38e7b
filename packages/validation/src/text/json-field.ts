// OpenAPI has no way to describe names like `rows[0][n]`. So the document tells clients to send such a field as one
// JSON string, and the server reads both.

import { type Branch, hasBranchType } from "../reader/shape";
import { reviveValue } from "../values/revive";
import { NOT_CONVERTIBLE } from "./convert-text";

/** Returns the branches of all the fields or items of an object or an array. */
export const listChildBranches = ({ members, rest }: Branch): readonly Branch[] =>
  [...(members?.values() ?? []), ...(rest ? [rest] : [])].flatMap((shape) => shape());

/**
 * Returns true if the field can be an object or an array of objects or arrays, and JSON cannot be confused with one of
 * its own values.
 */
export function acceptsJson(field: readonly Branch[]): boolean {
  const items = field.filter(({ type }) => type === "array").flatMap(listChildBranches);
  const isNested = hasBranchType(field, "object") || hasBranchType(items, "object", "array");
  return isNested && ![...field, ...items].some(mayBeAnyText);
}

const mayBeAnyText = ({ type, values }: Branch): boolean =>
  type === "unknown" || type === "file" || (type === "string" && !values);

/** Returns the `null`, array or object that `text` holds as JSON, if the field allows it. */
export function parseJsonField(text: string, field: readonly Branch[]): unknown {
  if (text === "null" && hasBranchType(field, "null")) {
    // For an array of strings, it is the only item.
    if (!hasBranchType(field, "array") || acceptsJson(field)) return null;
  }
  const firstCharacter = text.trimStart()[0];
  const type = firstCharacter === "[" ? "array" : firstCharacter === "{" ? "object" : undefined;
  if (!type || !hasBranchType(field, type) || !acceptsJson(field)) return NOT_CONVERTIBLE;
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    return NOT_CONVERTIBLE;
  }
  return reviveValue(parsed, field, 0);
}
