// An object schema with no required fields accepts any object, even a Result or an error that was put in its
// place by mistake. This file finds such values, which the schema would not report.

import type { Schema } from "@resultant/domain-abstractions/internal";
import type { PathSegment } from "@resultant/errors";
import { mayBeBranded } from "@resultant/errors/internal";
import { getChild } from "../input/untrusted";
import { getShape } from "../reader/read-schema";
import { type Branch, getMemberShape, hasBranchType, mayContainBranch, type Shape } from "../reader/shape";
import { matchesRuntimeValue, selectByTags } from "./match-branches";

/** Returns the path of the first misplaced Result or error in `value`, or `undefined` if there is none. */
type ResultFinder = (value: unknown, searched?: SearchedValues) => PathSegment[] | undefined;

/** The objects that each shape has searched. Several branches of a union can lead to the same object and shape. */
type SearchedValues = Map<readonly Branch[], Set<object>>;

/**
 * Returns a function that finds a Result or an error that `schema` would accept as an ordinary object. It searches
 * only where the schema has an object with no required fields. Returns `undefined` if there is nowhere to search.
 */
export function createNestedResultFinder(schema: Schema): ResultFinder | undefined {
  const finders = new Map<Shape, ResultFinder | undefined>();

  function getFinder(shape: Shape): ResultFinder | undefined {
    if (!finders.has(shape)) {
      finders.set(shape, mayContainBranch(shape, hasNoRequiredFields) ? createFinder(shape()) : undefined);
    }
    return finders.get(shape);
  }

  function createFinder(branches: readonly Branch[]): ResultFinder | undefined {
    // An `unknown` branch may keep the whole Result, or pass it to a transform that reads it.
    if (hasBranchType(branches, "unknown")) return undefined;
    const containers = branches.filter(({ members }) => members);
    const isUnion = containers.length > 1;
    const findersByBranch = new Map<Branch, ResultFinder[]>();
    return (value, searched = isUnion ? new Map() : undefined) => {
      if (typeof value !== "object" || !value) return undefined;
      if (mayBeBranded(value)) {
        const isMisplaced =
          branches.some(hasNoRequiredFields) && !branches.some((branch) => isDeclaredFor(branch, value));
        return isMisplaced ? [] : undefined;
      }
      if (searched?.get(branches)?.has(value)) return undefined;
      searched?.set(branches, (searched.get(branches) ?? new Set<object>()).add(value));
      const tagged = isUnion ? selectByTags(value, containers, matchesRuntimeValue) : containers;
      for (const branch of tagged.length ? tagged : containers) {
        // These are created on first use, because a schema can be recursive.
        if (!findersByBranch.has(branch)) findersByBranch.set(branch, createMemberFinders(branch));
        for (const find of findersByBranch.get(branch)!) {
          const path = find(value, searched);
          if (path) return path;
        }
      }
      return undefined;
    };
  }

  function createMemberFinders(branch: Branch): ResultFinder[] {
    const memberFinders: ResultFinder[] = [];
    for (const [key, shape] of branch.members ?? []) {
      const find = getFinder(shape);
      if (find) memberFinders.push((value, searched) => findInChild(value, key, find, searched));
    }
    const findInRest = branch.rest && getFinder(branch.rest);
    if (!findInRest) return memberFinders;
    memberFinders.push((value, searched) => {
      for (const key of Array.isArray(value) ? value.keys() : Object.keys(value as object)) {
        if (getMemberShape(branch, key) !== branch.rest) continue;
        const path = findInChild(value, key, findInRest, searched);
        if (path) return path;
      }
      return undefined;
    });
    return memberFinders;
  }

  return getFinder(getShape(schema, "input"));
}

function findInChild(
  parent: unknown,
  key: PathSegment,
  find: ResultFinder,
  searched: SearchedValues | undefined,
): PathSegment[] | undefined {
  const path = find(getChild(parent, key), searched);
  return path && [key, ...path];
}

const hasNoRequiredFields = ({ type, members }: Branch): boolean =>
  type === "object" &&
  !!members &&
  [...members.values()].every((shape) => hasBranchType(shape(), "absent", "unknown"));

/** The members by which a client would recognize a Result or an error. */
const IDENTIFYING_MEMBERS: readonly PathSegment[] = [
  "isSuccess",
  "isFailure",
  "value",
  "error",
  "errors",
  "code",
];

/**
 * Returns true if `branch` seems to be written for this Result or error: either it declares one of the value's
 * identifying members, or it declares fields and the value has all of them.
 */
function isDeclaredFor({ type, members }: Branch, resultOrError: object): boolean {
  const declaredNames = type === "object" ? [...(members?.keys() ?? [])] : [];
  const presentNames = declaredNames.filter((name) => name in resultOrError);
  if (!presentNames.length) return false;
  return (
    presentNames.length === declaredNames.length ||
    presentNames.some((name) => IDENTIFYING_MEMBERS.includes(name))
  );
}
