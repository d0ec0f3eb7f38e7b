// Tells clients how to send the arrays and objects of a query or a form, so that the server reads them correctly.

import type { Schema } from "@resultant/domain-abstractions/internal";
import {
  acceptsJson,
  type Branch,
  hasBranchType,
  listChildBranches,
  mayContainBranch,
  TextFields,
} from "@resultant/validation/internal";
import type { EncodingObject } from "./openapi-document";

/** Returns `undefined` for OpenAPI's default, which repeats the name for each item of an array. */
export function getQueryEncoding(field: readonly Branch[]): "deepObject" | "json" | undefined {
  const children = field.flatMap(listChildBranches);
  // OpenAPI defines `deepObject` only for an object with one level, and gives it no way to send `null`.
  if (hasBranchType(children, "object", "array", "null") && acceptsJson(field)) return "json";
  const isNested = hasBranchType(field, "object") || hasBranchType(children, "object", "array");
  return isNested ? "deepObject" : undefined;
}

/** Returns the `encoding` of a form body, or `undefined` if the form has only single values. */
export function describeFormEncoding(body: Schema): Record<string, EncodingObject> | undefined {
  const fields = new TextFields(body, true);
  const entries = fields.names.flatMap((name) => {
    const encoding = getFormEncoding(fields.getFieldBranches(name));
    return encoding ? [[name, encoding] as const] : [];
  });
  return entries.length ? Object.fromEntries(entries) : undefined;
}

function getFormEncoding(field: readonly Branch[]): EncodingObject | undefined {
  const hasFiles = mayContainBranch(
    () => field,
    ({ type }) => type === "file",
  );
  if (acceptsJson(field) && !hasFiles) return { contentType: "application/json" };
  if (hasBranchType(field, "object")) return { style: "deepObject", explode: true };
  // Each file is always a part of its own, and a style would tell the client to send it as text.
  return hasBranchType(field, "array") && !hasFiles ? { style: "form", explode: true } : undefined;
}
