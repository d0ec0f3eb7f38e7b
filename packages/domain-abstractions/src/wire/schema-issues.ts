import type { PathSegment } from "@resultant/errors";
import type { SchemaIssue } from "@resultant/errors/internal";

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
  return `The value does not fit the schema (${shown.join("; ")}).`;
}
