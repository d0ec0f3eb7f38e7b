import type { Schema } from "@resultant/domain-abstractions/internal";
import { getShape } from "../reader/read-schema";
import {
  type Branch,
  getMemberBranches,
  hasBranchType,
  mayContainBranch,
  needsExplicitUndefined,
} from "../reader/shape";
import { acceptsAsString, choosePreprocessInput, findPreprocessBranch } from "./ambiguous-input";
import { parseRequestDate } from "./dates";
import { matchesDirectMembers, matchesJsonValue, selectByTags } from "./match-branches";

/** Without a limit, a deeply nested body for a recursive schema would overflow the stack. */
const MAX_DEPTH = 256;

/**
 * Returns a function that restores the values that JSON cannot represent in a parsed body: a `Date`, a bigint or
 * `undefined`, wherever `schema` expects one.
 */
export function createBodyReviver(schema: Schema): (body: unknown) => unknown {
  const shape = getShape(schema, "input");
  const needsReviving = mayContainBranch(shape, (branch) =>
    hasBranchType([branch], "date", "bigint", "undefined"),
  );
  return needsReviving ? (body) => reviveValue(body, shape(), 0) : (body) => body;
}

export function reviveValue(value: unknown, declared: readonly Branch[], depth: number): unknown {
  if (depth > MAX_DEPTH) return value;
  const preprocess = findPreprocessBranch(declared);
  if (preprocess) {
    return choosePreprocessInput(preprocess, value, reviveValue(value, preprocess.rest!(), depth + 1));
  }
  if (typeof value !== "object" || !value) return revivePrimitive(value, declared);

  const isArray = Array.isArray(value);
  const containers = declared.filter(({ type }) => type === (isArray ? "array" : "object"));
  if (!containers.length) return value;
  const branches = containers.length > 1 ? selectBranches(value, containers) : containers;
  const reviveMember = (member: unknown, key: string | number): unknown =>
    reviveValue(member, getMemberBranches(branches, key), depth + 1);
  if (isArray) return value.map(reviveMember);

  // JSON omits a field whose value is `undefined`. The fields that were sent overwrite these entries.
  const undefinedFields = [...branches[0]!.members!].filter(([, field]) => needsExplicitUndefined(field()));
  return Object.fromEntries([
    ...undefinedFields.map(([name]) => [name, undefined]),
    ...Object.entries(value).map(([name, field]) => [name, reviveMember(field, name)]),
  ]) as unknown;
}

/** Compares only one level, because the depth of a body has not been checked yet. */
function selectBranches(value: object, containers: readonly Branch[]): readonly Branch[] {
  const tagged = selectByTags(value, containers, matchesJsonValue);
  // The schema will reject a value with a wrong tag, so it does not matter which branch converts it.
  if (!tagged.length) return containers.slice(0, 1);
  const matching = tagged.filter((branch) => matchesDirectMembers(value, branch));
  return matching.length ? matching : tagged;
}

function revivePrimitive(value: unknown, branches: readonly Branch[]): unknown {
  if (typeof value === "string" && hasBranchType(branches, "date")) {
    const date = parseRequestDate(value);
    return date && !acceptsAsString(branches, value) ? date : value;
  }
  const isBigint =
    Number.isSafeInteger(value) &&
    hasBranchType(branches, "bigint") &&
    !hasBranchType(branches, "number", "unknown");
  return isBigint ? BigInt(value as number) : value;
}
