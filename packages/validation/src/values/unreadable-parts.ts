// Finds the parts of a schema in which undeclared fields cannot be dropped, so that a warning can name them.

import { type Branch, MAX_SHAPES, mayContainBranch, type Shape } from "../reader/shape";
import { isTag } from "./match-branches";

/** The types that allow any value on purpose, and those that have no fields in JSON. */
const OPAQUE_TYPE_NAME = /^(any|unknown|mixed|custom|instance|object|array|void|nan|symbol|map|set|blob)$/;

/** Logs one warning that names the unreadable parts of `shapes`, if there are any. */
export function warnAboutUnreadableParts(subject: string, vendor: string, shapes: readonly Shape[]): void {
  const parts = new Set(shapes.flatMap(listUnreadableParts));
  if (!parts.size) return;
  console.warn(
    `${subject} has a schema (${vendor}) that Resultant cannot fully inspect. Undeclared fields may be sent to ` +
      `clients in: ${[...parts].join("; ")}. Declare the fields of each such part with a plain object schema.`,
  );
}

/** Returns the path of each unreadable part with its reason, such as `value.rows.* (it refers to other.json)`. */
function listUnreadableParts(root: Shape): string[] {
  const parts: string[] = [];
  // A map's iterator also visits the entries that are added during the loop, so this search needs no recursion.
  const paths = new Map([[root, "value"]]);
  for (const [shape, path] of paths) {
    // Only a recursive schema that creates a new schema at each level is this large, and its levels are all alike.
    if (paths.size > MAX_SHAPES) break;
    const branches = shape();
    const reason = branches.map(getUnreadableReason).find(Boolean) ?? findUnionProblem(branches);
    if (reason) parts.push(`${path} (${reason})`);
    for (const { members = [], rest } of branches) {
      for (const [key, member] of members) {
        if (!paths.has(member)) paths.set(member, `${path}.${key}`);
      }
      if (rest && !paths.has(rest)) paths.set(rest, `${path}.*`);
    }
  }
  return parts;
}

function getUnreadableReason({ unreadableReason, typeName }: Branch): string | undefined {
  const hasUnreadableType = typeName !== undefined && !OPAQUE_TYPE_NAME.test(typeName);
  return unreadableReason ?? (hasUnreadableType ? `its type is "${typeName}"` : undefined);
}

/** Returns a reason if only a constraint that the reader cannot check may separate two objects in a union. */
function findUnionProblem(branches: readonly Branch[]): string | undefined {
  const objects = branches.filter(({ type }) => type === "object");
  const untagged = objects.filter((one) =>
    objects.some((other) => other !== one && !differByTag(one, other)),
  );
  let constraint: string | undefined;
  mayContainBranch(
    () => untagged,
    (branch) => (constraint = branch.uncheckedConstraint),
  );
  return constraint && `it is a union with no tag, and "${constraint}" cannot be checked`;
}

const differByTag = (one: Branch, other: Branch): boolean =>
  [...one.members!].some(([name, shape]) => {
    const tag = shape();
    const otherTag = other.members!.get(name)?.() ?? [];
    return (
      isTag(tag) &&
      isTag(otherTag) &&
      !listTagValues(tag).some((value) => listTagValues(otherTag).includes(value))
    );
  });

const listTagValues = (tag: readonly Branch[]): unknown[] =>
  tag.flatMap(({ type, values }) => values ?? [type === "null" ? null : undefined]);
