// Builds a nested value from the entries of a query or a form, guided by the branches of a schema. For example,
// `items[0][count]=2` becomes `{ items: [{ count: 2 }] }`. A value that cannot be converted is left as it was sent,
// so that the schema rejects it with its own message.
//
// Each function gets entries whose first `level` keys are the same, and returns the value at that path.

import { getChild, isRecord } from "../input/untrusted";
import {
  type Branch,
  getMemberBranches,
  hasBranchType,
  needsExplicitUndefined,
  UNKNOWN_BRANCHES,
} from "../reader/shape";
import { acceptsAsString, choosePreprocessInput, findPreprocessBranch } from "../values/ambiguous-input";
import { convertText, NOT_CONVERTIBLE } from "./convert-text";
import {
  addToGroup,
  createIssue,
  type Entry,
  isEmptyFileInput,
  isIndexKey,
  MAX_INDEX,
  MAX_LEVELS,
  type ReadContext,
} from "./entry";
import { groupItems } from "./group-items";
import { parseJsonField } from "./json-field";
import { selectBestBranches, selectBranchesOfType } from "./select-branches";

type Reader<Value = unknown> = (
  entries: readonly Entry[],
  branches: readonly Branch[],
  level: number,
  context: ReadContext,
) => Value;

/** Returns the value of `entries`, or `undefined` if the field should be left out. */
export const readEntries: Reader = (sent, declared, level, context) => {
  const entries = dropUnusedFileInputs(sent, declared, level);
  if (!entries.length && hasBranchType(declared, "absent")) return undefined;
  const preprocess = findPreprocessBranch(declared);
  if (preprocess) {
    const converted = readEntries(entries, preprocess.rest!(), level, context);
    const raw = readEntries(entries, UNKNOWN_BRANCHES, level, context);
    return choosePreprocessInput(preprocess, raw, converted);
  }
  const branches = declared.length ? declared : UNKNOWN_BRANCHES;
  if (level === 0) return readObject(entries, branches, level, context);
  if (!entries.length) return readMissingValue(branches, level, context);

  const nested = entries.filter(({ keys }) => keys.length > level);
  if (!nested.length) return readValues(entries, branches, level, context);
  const hasOnlyIndexes = nested.every(({ keys }) => isIndexKey(keys[level]!));
  const isArray = hasOnlyIndexes && (hasBranchType(branches, "array") || !hasBranchType(branches, "object"));
  // With `a=1&a[b]=2`, `a` is both a string and an object. It becomes an array of the two, so that neither is lost.
  const isMixed = nested.length < entries.length;
  if (isArray || isMixed) return readArray(entries, branches, level, context);

  // Like a single blank input, an optional group of blank inputs is left out if the schema would reject it.
  const object = readObject(entries, branches, level, context);
  const isLeftBlank = hasBranchType(branches, "absent", "undefined", "null") && entries.every(isBlank);
  return isLeftBlank && !acceptsBlank(branches, object) ? readEntries([], branches, level, context) : object;
};

/** A file input with no file counts only if it keeps a later item of an array in its position. */
function dropUnusedFileInputs(
  entries: readonly Entry[],
  branches: readonly Branch[],
  level: number,
): readonly Entry[] {
  if (!entries.some(isEmptyFileInput)) return entries;
  const lastUsed = entries.map(isEmptyFileInput).lastIndexOf(false);
  const allowsArray = hasBranchType(branches, "array");
  return entries.filter(
    (entry, index) =>
      !isEmptyFileInput(entry) || (index < lastUsed && (allowsArray || entry.keys.length > level)),
  );
}

const isBlank = ({ value }: Entry): boolean => !value;

/** Returns true if the schema accepts a value that was read from blank inputs. */
function acceptsBlank(branches: readonly Branch[], value: unknown): boolean {
  const unknownBranch = branches.find(({ type }) => type === "unknown");
  if (unknownBranch) return !unknownBranch.isRequired || (value !== undefined && value !== "");
  if (value === undefined) return hasBranchType(branches, "absent", "undefined");
  if (value === "") return acceptsAsString(branches, value);
  if (!isRecord(value)) return true;
  return selectBranchesOfType(branches, "object").some(
    ({ accepts, members }) =>
      accepts?.(value) !== false &&
      [...members!].every(([name, shape]) => acceptsBlank(shape(), getChild(value, name))),
  );
}

/** Reads entries that all have the same name. */
const readValues: Reader = (entries, branches, level, context) => {
  const allowsArray = hasBranchType(branches, "array");
  // Pages put a hidden "false" input before a checkbox, so that an unchecked one sends a value. The last value counts.
  const isCheckbox = context.isForm && hasBranchType(branches, "boolean") && !allowsArray;
  if (entries.length > 1 && !isCheckbox) return readArray(entries, branches, level, context);

  // If a single value does not fit the field itself, it may be the only item of an array.
  const { value } = entries.at(-1)!;
  if (typeof value !== "string") {
    const isItem = allowsArray && !hasBranchType(branches, "file", "unknown");
    return isItem ? readArray(entries, branches, level, context) : value;
  }
  let converted = convertText(value, branches, context.isForm);
  if (converted === NOT_CONVERTIBLE) converted = parseJsonField(value, branches);
  if (converted !== NOT_CONVERTIBLE && converted !== undefined) return converted;
  if (allowsArray) return readArray(entries, branches, level, context);
  return converted === NOT_CONVERTIBLE ? value : readEntries([], branches, level, context);
};

/**
 * Returns the value of a field for which nothing was sent. A browser can express `null`, an empty array, an empty
 * object or an unchecked checkbox only by leaving the field out.
 */
function readMissingValue(branches: readonly Branch[], level: number, context: ReadContext): unknown {
  if (hasBranchType(branches, "null")) return null;
  if (hasBranchType(branches, "undefined", "unknown")) return undefined;
  if (context.isForm && hasBranchType(branches, "boolean")) return false;
  if (branches.every(({ type }) => type === "array")) return [];
  const isObject = branches.length === 1 && hasBranchType(branches, "object") && level < MAX_LEVELS;
  return isObject ? readObject([], branches, level, context) : undefined;
}

/**
 * Reads the items in the order of their indexes. A blank item keeps its position. A skipped index is usually a row
 * that the user has removed, so the gap is closed, unless leaving an item out is a way to send its value.
 */
const readArray: Reader<unknown[]> = (entries, branches, level, context) => {
  const arrays = selectBranchesOfType(branches, "array");
  const tupleItems = arrays[0]?.members;
  const { entriesByIndex, bareIndexes, namedEntries } = groupItems(entries, level, context);
  const values: unknown[] = [];
  const sentIndexes: number[] = [];

  function addItem(index: number): void {
    const declared = getMemberBranches(arrays, values.length);
    // A value without brackets in its name is one item, even in an array of arrays.
    const itemBranches = bareIndexes.has(index) ? declared.filter(({ type }) => type !== "array") : declared;
    values.push(readEntries(entriesByIndex.get(index) ?? [], itemBranches, level + 1, context));
    sentIndexes.push(index);
  }

  function mayBeLeftOut(position: number): boolean {
    if (tupleItems?.has(position)) return true;
    const item = getMemberBranches(arrays, position);
    if (!hasBranchType(item, "null") && !(context.isForm && hasBranchType(item, "boolean"))) return false;
    // Without a limit for the whole request, a few large indexes could create millions of items.
    if (++context.filledGaps <= MAX_INDEX) return true;
    context.issue = createIssue(entries[0]!.keys.slice(0, 1), `At most ${MAX_INDEX} indexes may be skipped`);
    return false;
  }

  for (const index of [...entriesByIndex.keys()].sort((a, b) => a - b)) {
    while (values.length < index && mayBeLeftOut(values.length)) addItem(values.length);
    addItem(index);
  }
  // A tuple has a fixed length, so its last items are added too if they can be `null`.
  while (hasBranchType(tupleItems?.get(values.length)?.() ?? [], "null")) addItem(values.length);

  // If the only input for an array has no index and is blank, as a `<select>` may be, nothing was chosen.
  const isOnlyInput = context.isForm && entries.length === 1 && !entries[0]!.keys[level];
  if (isOnlyInput && values.length === 1 && values[0] === undefined) return [];

  if (sentIndexes.some((index, position) => index !== position)) context.sentIndexes.set(values, sentIndexes);
  if (namedEntries.length) values.push(readObject(namedEntries, UNKNOWN_BRANCHES, level, context));
  return values;
};

const readObject: Reader<object> = (entries, declared, level, context) => {
  const entriesByName = new Map<string, Entry[]>();
  for (const entry of entries) addToGroup(entriesByName, entry.keys[level]!, entry);
  const objects = selectBranchesOfType(declared, "object");
  const branches = selectBestBranches(objects, entriesByName, level + 1, context.isForm);
  const [firstBranch] = branches;
  // A declared field that was not sent may still get a value from `readMissingValue`.
  for (const name of firstBranch?.members!.keys() ?? []) {
    if (!entriesByName.has(name as string)) entriesByName.set(name as string, []);
  }

  let fields: Record<string, unknown> = {};
  for (const [name, group] of entriesByName) {
    // One branch converts all the direct values, so that they are consistent. For a nested name, the right branch
    // can only be chosen at a deeper level.
    const usesFirstBranch =
      firstBranch?.members!.has(name) && group.every(({ keys }) => keys.length === level + 1);
    const fieldBranches = getMemberBranches(usesFirstBranch ? [firstBranch!] : branches, name);
    const value = readEntries(group, fieldBranches, level + 1, context);
    if (value === undefined && !needsExplicitUndefined(fieldBranches)) continue;
    // Unlike an assignment, a computed key creates an ordinary field for an inherited name such as `__proto__`.
    if (name in fields) fields = { ...fields, [name]: value };
    else fields[name] = value;
  }
  return fields;
};
