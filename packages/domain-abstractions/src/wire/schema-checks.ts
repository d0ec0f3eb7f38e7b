// Validates received values and error data against the user's schemas.

import type { PathSegment } from "@resultant/errors";
import type { Schema, SchemaIssue, StandardSchemaResult } from "@resultant/errors/internal";
import { toJsonValue } from "../json/to-json";
import { ignoreRejection, isThenable } from "../result/checks";

const ISO_TIME = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;

/**
 * Validates the data of a received error, and returns the schema's output in its JSON form. Throws if the data does
 * not match.
 */
export function parseErrorData(data: unknown, schema: Schema): unknown {
  let outcome = validateSync(data, schema);
  // JSON has turned each `Date` into a string. Where the schema rejects such a string, it is tried again as a
  // `Date`.
  if (outcome.issues) outcome = validateSync(reviveDates(data, outcome.issues.map(getIssuePath)), schema);
  if (outcome.issues) throw new TypeError(describeIssues(outcome.issues));
  return toJsonValue(outcome.value, "data");
}

export function validateSync(value: unknown, schema: Schema): StandardSchemaResult<unknown> {
  const outcome = schema["~standard"].validate(value);
  if (!isThenable(outcome)) return outcome;
  ignoreRejection(outcome);
  // Zod also returns a promise when a transform throws on bad data.
  throw new TypeError(
    "The schema threw an exception, or is async. Only a synchronous schema can be used here.",
  );
}

/**
 * Returns a copy in which each ISO timestamp at or below one of `paths` is a `Date`. Nested values count because a
 * union reports its issue at the parent of the field.
 */
function reviveDates(value: unknown, paths: PathSegment[][]): unknown {
  const hasIssueHere = paths.some((path) => !path.length);
  if (typeof value === "string") return hasIssueHere && ISO_TIME.test(value) ? new Date(value) : value;
  if (typeof value !== "object" || !value || !paths.length) return value;
  const pathsByKey = new Map<string, PathSegment[][]>();
  for (const [key, ...rest] of paths) {
    if (!pathsByKey.has(String(key))) pathsByKey.set(String(key), []);
    pathsByKey.get(String(key))!.push(rest);
  }
  const reviveMember = (given: unknown, key: PathSegment): unknown =>
    reviveDates(given, hasIssueHere ? [[]] : (pathsByKey.get(String(key)) ?? []));
  return Array.isArray(value)
    ? value.map(reviveMember)
    : Object.fromEntries(Object.entries(value).map(([key, given]) => [key, reviveMember(given, key)]));
}

/** Converts the path of a schema issue to the form of `DomainError`'s `path`. */
export const getIssuePath = (issue: SchemaIssue): PathSegment[] =>
  [...(issue.path ?? [])].map((segment) => {
    const key: unknown = typeof segment === "object" && segment ? segment.key : segment;
    return typeof key === "number" && Number.isFinite(key) ? key : String(key);
  });

/** Builds a message that says why a received value does not match its schema. */
export function describeIssues(issues: readonly SchemaIssue[]): string {
  const shown = issues
    .slice(0, 3)
    .map((issue) => `${getIssuePath(issue).join(".") || "the value"}: ${issue.message}`);
  return `The value does not match the schema (${shown.join("; ")}).`;
}
