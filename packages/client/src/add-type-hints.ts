// Finds the values that a query or a form would lose or change, and adds a type hint for each. The format is explained
// in validation/src/text/type-hints.ts.

import { ignoreRejection, type Schema } from "@resultant/domain-abstractions/internal";
import type { PathSegment } from "@resultant/errors";
import { getTypeTag } from "@resultant/errors/internal";
import { applyToJson, isNested } from "@resultant/endpoints/contract";
import {
  acceptsAsString,
  allowsHint,
  type Branch,
  type BranchType,
  convertText,
  getMemberBranches,
  getShape,
  hasBranchType,
  NOT_CONVERTIBLE,
  selectBranchesOfType,
} from "@resultant/validation/internal";

/** Thrown for a value that would arrive changed even with a hint. */
export class UnsendableValueError extends RangeError {
  constructor(readonly path: readonly PathSegment[]) {
    super("A query or a form cannot carry this value here");
  }
}

/** Returns `fields` with the hints as further fields, such as `$null: ["due"]`. Most values need none. */
export function addTypeHints(fields: object, schema: Schema | undefined, isForm: boolean): object {
  if (!schema) return fields;
  const rootObjects = selectBranchesOfType(getShape(schema, "input")(), "object");
  const hints: Record<string, string[]> = {};

  function addHint(type: BranchType, path: readonly PathSegment[]): void {
    if (!allowsHint(rootObjects, type)) throw new UnsendableValueError(path);
    (hints[`$${type}`] ??= []).push(path.reduce((name, key) => `${name}[${key}]`) as string);
  }

  /** `isRestored` is true if the server gives this position a value when nothing is sent for it. */
  function visit(
    given: unknown,
    declared: readonly Branch[],
    path: PathSegment[],
    isRestored: boolean,
  ): void {
    const type = getValueType(given);
    const branches = selectBranchesOfType(declared, type);
    // The server decides about a value that the schema does not declare. But it would not notice a missing item.
    if (!branches.length) {
      if (given == null && typeof path.at(-1) === "number") throw new UnsendableValueError(path);
      return;
    }
    const value = type === "date" ? given : applyToJson(given);
    const needsHint = isLeftOut(value)
      ? !(isRestored && isValueOfMissingField(type, declared)) && !equalsDefault(schema!, fields, path)
      : isMisread(value, type, declared, isForm);
    if (needsHint) addHint(type, path);

    if (type === "object") visitFields(value as Fields, branches, path);
    if (type !== "array") return;
    for (const [index, item] of (value as unknown[]).entries()) {
      visit(
        item,
        getMemberBranches(branches, index),
        [...path, index],
        item == null && isFixedMember(branches, index),
      );
    }
  }

  function visitFields(object: Fields, objects: readonly Branch[], path: PathSegment[]): void {
    const branches = objects.length > 1 ? objects.filter((branch) => hasTagsOf(branch, object)) : objects;
    for (const [name, value] of Object.entries(object)) {
      if (value === undefined) continue;
      visit(value, getMemberBranches(branches, name), [...path, name], isFixedMember(branches, name));
    }
  }

  visitFields(fields as Fields, rootObjects, []);
  return { ...fields, ...hints };
}

type Fields = Record<string, unknown>;

/** Returns true if the server expects this field or tuple item, even if its name is not sent. */
const isFixedMember = (parents: readonly Branch[], key: PathSegment): boolean =>
  parents.length === 1 && parents[0]!.members!.has(key);

function getValueType(value: unknown): BranchType {
  if (value instanceof Blob) return "file";
  if (getTypeTag(value) === "Date") return "date";
  const jsonValue = applyToJson(value);
  if (jsonValue === null) return "null";
  return Array.isArray(jsonValue) ? "array" : (typeof jsonValue as BranchType);
}

/** Returns true if the value is sent as no pairs at all. */
const isLeftOut = (value: unknown): boolean =>
  value == null || (isNested(value) && Object.values(applyToJson(value) as object).every(isLeftOut));

/** Returns true if the server reads a field for which nothing was sent as a value of this type. */
function isValueOfMissingField(type: BranchType, declared: readonly Branch[]): boolean {
  if (hasBranchType(declared, "absent")) return type === "undefined";
  if (hasBranchType(declared, "null")) return type === "null";
  return (
    type === "undefined" || (declared.length === 1 && (type === "object" || !declared[0]!.members?.size))
  );
}

/**
 * Returns true if a field is `null` or `[]`, and its default is too. A needless hint must be avoided, because an older
 * server with a strict schema would reject it.
 */
function equalsDefault(schema: Schema, fields: object, path: readonly PathSegment[]): boolean {
  const { [path[0]!]: value, ...otherFields } = fields as Fields;
  const isEmptyArray = (candidate: unknown): boolean => Array.isArray(candidate) && !candidate.length;
  if (path.length > 1 || (value !== null && !isEmptyArray(value))) return false;
  try {
    const outcome = schema["~standard"].validate(otherFields);
    ignoreRejection(outcome);
    const byDefault = (outcome as { value?: Fields }).value?.[path[0]!];
    return value === null ? byDefault === null : isEmptyArray(byDefault);
  } catch {
    return false;
  }
}

/** Returns true if the server would read the value as another member of a union. */
function isMisread(value: unknown, type: BranchType, declared: readonly Branch[], isForm: boolean): boolean {
  const readBack = (item: unknown): unknown => convertText(String(applyToJson(item)), declared, isForm);
  if (declared.length === 1 || type === "file") return false;
  if (type === "object") {
    return hasBranchType(declared, "array") && Object.keys(value as object).some((key) => /^\d+$/.test(key));
  }
  if (type === "array") {
    // An array with one simple item is sent in the same way as that item alone.
    const [item, ...otherItems] = value as unknown[];
    if (isNested(item) || !otherItems.every(isLeftOut)) return false;
    return item instanceof Blob ? hasBranchType(declared, "file") : readBack(item) !== NOT_CONVERTIBLE;
  }
  // A string that the schema rejects, such as a blank email address, is read as if a browser had sent it.
  if (type === "string" && !acceptsAsString(declared, value as string)) return false;
  const received = readBack(value);
  return received !== NOT_CONVERTIBLE && getValueType(received) !== type;
}

/** Returns false if a field that allows only certain values, such as `kind: "card"`, has another one. */
const hasTagsOf = ({ members }: Branch, object: Fields): boolean =>
  [...members!].every(
    ([name, shape]) =>
      shape().some(({ values }) => !values) ||
      shape().some(({ values }) => values!.map(String).includes(String(object[name]))),
  );
