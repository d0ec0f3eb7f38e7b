// Chooses the member of a union of objects that a query or a form is meant for.

import { type Branch, type BranchType, hasBranchType } from "../reader/shape";
import { acceptsAsString } from "../values/ambiguous-input";
import { convertText, NOT_CONVERTIBLE } from "./convert-text";
import type { Entry } from "./entry";
import { parseJsonField } from "./json-field";

export const selectBranchesOfType = (branches: readonly Branch[], type: BranchType): readonly Branch[] =>
  branches.filter((branch) => branch.type === type);

/** A wrong tag, such as `kind=card` for `kind: "cash"`, counts for more than any number of other invalid fields. */
const WRONG_TAG_PENALTY = 1e6;

/**
 * Returns the object branches that can read the most fields, and among those, the ones that convert the fewest. If
 * every branch has an invalid field, returns the closest ones, so that only the real mistakes are reported.
 */
export function selectBestBranches(
  objects: readonly Branch[],
  entriesByName: ReadonlyMap<string, Entry[]>,
  fieldLevel: number,
  isForm: boolean,
): readonly Branch[] {
  if (objects.length <= 1) return objects;
  const scores = objects.map((branch) => scoreBranch(branch, entriesByName, fieldLevel, isForm));
  const bestScore = Math.max(...scores);
  return objects.filter((_, index) => scores[index] === bestScore);
}

/** The score is negative if the branch has an invalid field. */
function scoreBranch(
  branch: Branch,
  entriesByName: ReadonlyMap<string, Entry[]>,
  fieldLevel: number,
  isForm: boolean,
): number {
  let score = 0;
  let penalty = 0;
  for (const [name, shape] of branch.members!) {
    const field = shape();
    const entries = entriesByName.get(name as string) ?? [];
    const fit = checkField(entries, field, fieldLevel, isForm);
    if (fit === "invalid") penalty += isTag(field) ? WRONG_TAG_PENALTY : 1;
    // A field that was sent is worth `size` points, so the point for needing no conversion only breaks ties.
    else if (entries.length) score += entriesByName.size + (fit === "unchanged" ? 1 : 0);
  }
  // The fraction is below 1, so it only decides between branches with the same penalty.
  return penalty ? score / (score + 1) - penalty : score;
}

const isTag = (field: readonly Branch[]): boolean => field.length === 1 && field[0]!.values?.length === 1;

function checkField(
  entries: readonly Entry[],
  field: readonly Branch[],
  level: number,
  isForm: boolean,
): "unchanged" | "converted" | "invalid" {
  const first = entries.find(({ value }) => value !== undefined);
  if (!first) return mayBeLeftOut(field, isForm) ? "unchanged" : "invalid";

  const { keys, value } = first;
  if (typeof value !== "string" || keys.length > level || hasBranchType(field, "array")) return "unchanged";
  const converted = convertText(value, field, isForm);
  if (converted === value) return acceptsAsString(field, value) ? "unchanged" : "invalid";
  if (converted === undefined) return mayBeLeftOut(field, isForm) ? "converted" : "invalid";
  const isReadable = converted !== NOT_CONVERTIBLE || parseJsonField(value, field) !== NOT_CONVERTIBLE;
  return isReadable ? "converted" : "invalid";
}

const mayBeLeftOut = (field: readonly Branch[], isForm: boolean): boolean =>
  hasBranchType(field, "absent", "undefined", "null", "array", "object", "unknown") ||
  (isForm && hasBranchType(field, "boolean"));
