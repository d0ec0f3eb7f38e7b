// A query or a form has only names and strings, so different values can be sent in the same way: `null`, `[]` and a
// missing field, or `2` and `"2"`. The server chooses by the schema. This file asks the same schema whether that choice
// would change a value. The schema runs only for an empty value, and for a value of a union.

import type { Schema } from "@resultant/domain-abstractions/internal";
import { flattenFields, isNested, stringifyField } from "@resultant/endpoints/contract";
import type { PathSegment } from "@resultant/errors";
import { deepEqual, getTypeTag, withoutUndefined } from "@resultant/errors/internal";
import {
  type Branch,
  getMemberBranches,
  getResponseShape,
  getValueAt,
  hasBranchType,
  tryValidate,
} from "@resultant/validation/internal";

/** Returns the path of a value that the handler would get as a different value, if `input` has one. */
export function findAmbiguousValue(schema: Schema, input: unknown): PathSegment[] | undefined {
  /** `replace` returns the whole input with another value at `path`. */
  function search(
    value: unknown,
    path: PathSegment[],
    branches: readonly Branch[],
    replace: (other: unknown) => unknown,
  ): PathSegment[] | undefined {
    for (const reading of path.length ? listReadings(value, branches) : []) {
      const read = tryValidate(schema, replace(reading));
      if (!read || read.issues) continue;
      const meant = tryValidate(schema, input);
      if (!meant || meant.issues || deepEqual(getValueAt(read.value, path), getValueAt(meant.value, path)))
        break;
      return path;
    }
    const isList = Array.isArray(value);
    for (const [name, child] of isNested(value) ? Object.entries(value as object) : []) {
      const key = isList ? Number(name) : name;
      const found = search(child, [...path, key], getMemberBranches(branches, key), (other) =>
        replace(
          isList
            ? Object.assign([...value], { [key]: other })
            : withoutUndefined({ ...value!, [key]: other }),
        ),
      );
      if (found) return found;
    }
    return undefined;
  }

  return search(input, [], getResponseShape(schema)(), (other) => other);
}

const isSent = (value: unknown): boolean => flattenFields({ value }).length > 0;

/** Returns the values that are sent in the same way as `value`. The server takes the first that the schema allows. */
function listReadings(value: unknown, branches: readonly Branch[]): unknown[] {
  if (!isSent(value)) return value === undefined ? [] : [undefined, null, false, []];
  const allowsString = hasBranchType(branches, "string");
  if (!Array.isArray(value))
    return allowsString && /^(Number|Boolean|BigInt|Date)$/.test(getTypeTag(value))
      ? [stringifyField(value, "")]
      : [];
  // The server closes the gap that an empty item leaves, except in a tuple and for `null` before another item.
  const items = value.filter(
    (item, index) => isSent(item === null ? value.slice(index) : item) || branches[0]?.members?.has(index),
  );
  if (items.length < value.length) return [items];
  return value.length === 1 && hasBranchType(branches, "string", "number") ? value : [];
}
