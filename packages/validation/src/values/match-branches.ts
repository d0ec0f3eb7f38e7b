// Compares a value with the branches of a shape.

import type { PathSegment } from "@resultant/errors";
import { getChild } from "../input/untrusted";
import { getTypeName } from "../reader/branches";
import { type Branch, getMemberShape, hasBranchType } from "../reader/shape";

/** Returns true if `value` has the type of `branch`. Fields and items are compared separately. */
export type BranchMatcher = (value: unknown, branch: Branch) => boolean;

/** Matches a value that was parsed from JSON, where a date is a string, and a bigint is a number or a string. */
export const matchesJsonValue: BranchMatcher = (value, { type, values }) => {
  if (type === "unknown" || type === "file") return true;
  const actualType = getTypeName(value);
  if (type === "bigint") return actualType === "number" || actualType === "string";
  let expectedType = type;
  if (type === "date") expectedType = "string";
  if (type === "absent") expectedType = "undefined";
  return actualType === expectedType && (!values || values.includes(value));
};

/**
 * Returns `undefined` if `value` matches one of the branches, and otherwise the path of a part that does not match.
 * It compares fields and items down to `depth` levels.
 */
export function findMismatchPath(
  value: unknown,
  branches: readonly Branch[],
  matches: BranchMatcher,
  depth: number = Infinity,
): PathSegment[] | undefined {
  let path: PathSegment[] | undefined = [];
  for (const branch of branches) {
    if (!matches(value, branch)) continue;
    if (depth === 0 || !branch.members) return undefined;
    path = findMismatchInMembers(value as object, branch, matches, depth - 1);
    if (!path) return undefined;
  }
  return path;
}

function findMismatchInMembers(
  value: object,
  branch: Branch,
  matches: BranchMatcher,
  depth: number,
): PathSegment[] | undefined {
  const isArray = Array.isArray(value);
  const keys = new Set([...branch.members!.keys(), ...(isArray ? value.keys() : Object.keys(value))]);
  for (const key of keys) {
    const memberBranches = getMemberShape(branch, key)?.();
    const member = getChild(value, key);
    if (!memberBranches?.length) continue;
    // JSON writes an array item that is `undefined` as `null`.
    if (isArray && member === null && hasBranchType(memberBranches, "absent", "undefined")) continue;
    const path = findMismatchPath(member, memberBranches, matches, depth);
    if (path) return [key, ...path];
  }
  return undefined;
}

/** Returns the branches of a union that `value` matches, or all the branches if it matches none. */
export function selectMatchingBranches(
  value: unknown,
  branches: readonly Branch[],
  matches: BranchMatcher,
  depth?: number,
): readonly Branch[] {
  if (branches.length <= 1) return branches;
  const matching = branches.filter((branch) => !findMismatchPath(value, [branch], matches, depth));
  return matching.length ? matching : branches;
}
