// A query or a form has only strings and files, so it cannot express some values: `null` for an optional field, or
// the number 2 for a field that may also be a string. For such a value, the typed client adds a type hint, such as
// `$null=due` or `$number=rows[0][id]`. A hint only chooses among the types that the schema declares for that name.
//
// A hint is a pair of its own, so that a server that does not know hints reads the other pairs as before.

import { type Branch, type BranchType, getMemberBranches, hasBranchType } from "../reader/shape";

/** Returns the type that a name such as `$null` stands for, or `undefined` for any other name. */
export const parseHintName = (name: string): BranchType | undefined =>
  /^\$(undefined|null|string|number|boolean|bigint|date|array|object)$/.exec(name)?.[1] as
    BranchType | undefined;

/** Returns false if the name of this hint can also be a real field, as it can in a record. */
export const allowsHint = (rootObjects: readonly Branch[], type: BranchType): boolean =>
  getMemberBranches(rootObjects, `$${type}`).every((branch) => hasBranchType([branch], "unknown", "absent"));

export const selectBranchesOfType = (branches: readonly Branch[], type: BranchType): readonly Branch[] =>
  branches.filter((branch) => branch.type === type || (type === "undefined" && branch.type === "absent"));
