// Compares a value with the branches of a shape, in time that is linear in the size of the value.
//
// A tag is a field that allows only certain literals, such as `kind: "member"`. Tags are compared first, so that
// the wrong branches of a union are ruled out before anything nested is read.

import type { PathSegment } from "@resultant/errors";
import { getTypeTag } from "@resultant/errors/internal";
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

/** Matches a value that has not been serialized. If the test of a branch throws, the branch does not match. */
export const matchesRuntimeValue: BranchMatcher = (value, { type, values, accepts }) => {
  const tag = getTypeTag(value);
  const actualType = tag === "Date" || tag === "File" ? tag.toLowerCase() : getTypeName(value);
  const expectedType = type === "absent" ? "undefined" : type;
  if (type !== "unknown" && actualType !== expectedType) return false;
  try {
    return values?.includes(value) !== false && accepts?.(value) !== false;
  } catch {
    return false;
  }
};

/** Returns true if a field with these branches is a tag. A tag may be optional or nullable. */
export const isTag = (field: readonly Branch[]): boolean =>
  field.some(({ values }) => values) &&
  field.every((branch) => branch.values ?? hasBranchType([branch], "absent", "undefined", "null"));

function findWrongTag(
  value: object,
  { type, members }: Branch,
  matches: BranchMatcher,
): PathSegment | undefined {
  if (type !== "object") return undefined;
  for (const [name, shape] of members!) {
    if (!isTag(shape())) continue;
    const tag = getChild(value, name);
    if (!shape().some((branch) => matches(tag, branch))) return name;
  }
  return undefined;
}

/** Returns the branches whose tags all match `value`. That includes the branches that have no tag. */
export const selectByTags = (value: object, branches: readonly Branch[], matches: BranchMatcher): Branch[] =>
  branches.filter((branch) => findWrongTag(value, branch, matches) === undefined);

/** Returns the path of a part that does not match, or `undefined` if `value` matches one of the branches. */
export type MismatchFinder = (value: unknown, branches: readonly Branch[]) => PathSegment[] | undefined;

/**
 * Returns a function that compares a value at every depth. It compares each object with each branch only once, and
 * remembers the outcome, so create a new one for each value. With `skipsUndefined`, a field that exists with the value
 * `undefined` matches any branch.
 */
export function createMismatchFinder(
  matches: BranchMatcher,
  skipsUndefined: boolean = false,
): MismatchFinder {
  const outcomesByBranch = new Map<Branch, Map<object, PathSegment[] | undefined>>();

  const findMismatch: MismatchFinder = (value, branches) => {
    let mismatch: PathSegment[] | undefined;
    let wrongTag: PathSegment | undefined;
    for (const branch of branches) {
      if (!matches(value, branch)) continue;
      if (!branch.members) return undefined;
      wrongTag = findWrongTag(value as object, branch, matches);
      if (wrongTag !== undefined) continue;
      mismatch = compareMembersOnce(value as object, branch);
      if (!mismatch) return undefined;
    }
    return mismatch ?? (wrongTag === undefined ? [] : [wrongTag]);
  };

  function compareMembersOnce(value: object, branch: Branch): PathSegment[] | undefined {
    let outcomes = outcomesByBranch.get(branch);
    if (!outcomes) outcomesByBranch.set(branch, (outcomes = new Map<object, PathSegment[] | undefined>()));
    if (!outcomes.has(value))
      outcomes.set(value, compareMembers(value, branch, findMismatch, skipsUndefined));
    return outcomes.get(value);
  }

  return findMismatch;
}

function compareMembers(
  value: object,
  branch: Branch,
  findMismatch: MismatchFinder,
  skipsUndefined = false,
): PathSegment[] | undefined {
  const isArray = Array.isArray(value);
  const keys = new Set([...branch.members!.keys(), ...(isArray ? value.keys() : Object.keys(value))]);
  for (const key of keys) {
    const memberBranches = getMemberShape(branch, key)?.();
    if (!memberBranches?.length) continue;
    const member = getChild(value, key);
    if (skipsUndefined && member === undefined && key in value) continue;
    // JSON writes an array item that is `undefined` as `null`.
    if (isArray && member === null && hasBranchType(memberBranches, "absent", "undefined")) continue;
    const inner = findMismatch(member, memberBranches);
    if (inner) return [key, ...inner];
  }
  return undefined;
}

/** Returns true if the fields or items of a JSON value have the declared types. It does not look inside them. */
export const matchesDirectMembers = (value: object, branch: Branch): boolean =>
  !compareMembers(value, branch, (member, branches) =>
    branches.some((memberBranch) => matchesJsonValue(member, memberBranch)) ? undefined : [],
  );
