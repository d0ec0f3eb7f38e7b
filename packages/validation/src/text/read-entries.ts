// Builds a nested value from the entries of a query or a form, guided by the branches of a schema. For example,
// `items[0][count]=2` becomes `{ items: [{ count: 2 }] }`. A value that cannot be converted is left as it was sent,
// so that the schema rejects it with its own message.
//
// Each function gets entries whose first `level` keys are the same, and returns the value at that path.

import {
  type Branch,
  getMemberBranches,
  hasBranchType,
  needsExplicitUndefined,
  UNKNOWN_BRANCHES,
} from "../reader/shape";
import { acceptsAsString, choosePreprocessInput, findPreprocessBranch } from "../values/ambiguous-input";
import { convertText, NOT_CONVERTIBLE } from "./convert-text";

/** The maximum number of keys in a name such as `a[0][b]`. */
export const MAX_LEVELS = 16;

/** The highest array index that a name may contain. */
export const MAX_INDEX = 9_999;

/** One string or file, with its name split into keys. */
export interface Entry {
  readonly keys: readonly string[];
  readonly value: string | Blob;
}

/** The state that all levels share while one query or form is read. */
export interface ReadContext {
  readonly isForm: boolean;
  /** Set when an entry has an index above `MAX_INDEX`. */
  entryOverIndexLimit?: Entry;
}

/** Returns the value of `entries`, or `undefined` if the field should be left out. */
export function readEntries(
  entries: readonly Entry[],
  declared: readonly Branch[],
  level: number,
  context: ReadContext,
): unknown {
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

  const allowsArray = hasBranchType(branches, "array");
  const nested = entries.filter(({ keys }) => keys.length > level);
  if (nested.length) {
    const hasOnlyIndexes = nested.every(({ keys }) => isIndexKey(keys[level]!));
    const isArray = hasOnlyIndexes && (allowsArray || !hasBranchType(branches, "object"));
    // With `a=1&a[b]=2`, `a` is both a string and an object. It becomes an array of the two, so that neither is lost.
    const isMixed = nested.length < entries.length;
    return isArray || isMixed
      ? readArray(entries, branches, level, context)
      : readObject(entries, branches, level, context);
  }
  // Pages put a hidden "false" input before a checkbox, so that an unchecked one sends a value. The last value counts.
  const isCheckbox = context.isForm && hasBranchType(branches, "boolean") && !allowsArray;
  if (entries.length > 1 && !isCheckbox) return readArray(entries, branches, level, context);

  // If a single value does not fit the field itself, it may be the only item of an array.
  const { value } = entries.at(-1)!;
  if (typeof value !== "string") {
    const isItem = allowsArray && !hasBranchType(branches, "file", "unknown");
    return isItem ? readArray(entries, branches, level, context) : value;
  }
  const converted = convertText(value, branches, context.isForm);
  if (converted !== NOT_CONVERTIBLE && converted !== undefined) return converted;
  if (allowsArray) return readArray(entries, branches, level, context);
  return converted === NOT_CONVERTIBLE ? value : readEntries([], branches, level, context);
}

/** Returns true if the key is an array index. The empty key of `a[]` stands for the next item. */
const isIndexKey = (key: string): boolean => /^\d*$/.test(key);

/**
 * Returns the value of a field for which nothing was sent. A query or a form can express `null`, an empty array, an
 * empty object or an unchecked checkbox only by leaving the field out.
 */
function readMissingValue(branches: readonly Branch[], level: number, context: ReadContext): unknown {
  if (hasBranchType(branches, "null")) return null;
  if (hasBranchType(branches, "undefined", "unknown")) return undefined;
  if (context.isForm && hasBranchType(branches, "boolean")) return false;
  if (branches.every(({ type }) => type === "array")) return [];
  const isObject = branches.length === 1 && hasBranchType(branches, "object") && level < MAX_LEVELS;
  return isObject ? readObject([], branches, level, context) : undefined;
}

/** The entries of one array item, and the level at which to read them. */
interface ArrayItem {
  /** `Infinity` for an item without an index, which comes after the others. */
  readonly index: number;
  readonly entries: Entry[];
  readonly level: number;
}

/** Reads the items in the order of their indexes. Gaps are closed, so that a large index cannot make a long array. */
function readArray(
  entries: readonly Entry[],
  branches: readonly Branch[],
  level: number,
  context: ReadContext,
): unknown[] {
  const arrays = branches.filter(({ type }) => type === "array");
  const tupleItems = arrays[0]?.members;
  const items: ArrayItem[] = [];
  const entriesByIndex = new Map<number, Entry[]>();
  const namedEntries: Entry[] = [];
  for (const entry of entries) {
    const key = entry.keys[level];
    if (key === undefined) items.push({ index: Infinity, entries: [entry], level });
    else if (key === "") items.push({ index: Infinity, entries: [entry], level: level + 1 });
    else if (!isIndexKey(key)) namedEntries.push(entry);
    else if (Number(key) > MAX_INDEX) context.entryOverIndexLimit = entry;
    else addToGroup(entriesByIndex, Number(key), entry);
  }
  for (const [index, group] of entriesByIndex) items.push({ index, entries: group, level: level + 1 });

  // The items of a tuple must keep their positions, so gaps between them are filled with empty items.
  const lastIndex = Math.max(-1, ...entriesByIndex.keys());
  for (let index = 0; index < lastIndex && tupleItems?.has(index); index++) {
    if (!entriesByIndex.has(index)) items.push({ index, entries: [], level: level + 1 });
  }
  items.sort((a, b) => (a.index === b.index ? 0 : a.index - b.index));
  // Nullable items at the end of a tuple are added too, because `null` is sent by leaving the item out.
  while (hasBranchType(tupleItems?.get(items.length)?.() ?? [], "null")) {
    items.push({ index: Infinity, entries: [], level: level + 1 });
  }

  const values: unknown[] = [];
  for (const [position, item] of items.entries()) {
    const declared = getMemberBranches(arrays, position);
    // A value without brackets in its name is one item, even in an array of arrays.
    const itemBranches = item.level === level ? declared.filter(({ type }) => type !== "array") : declared;
    const value = readEntries(item.entries, itemBranches, item.level, context);
    // An empty item is dropped from a form. In a URL, it is kept as it was sent.
    if (value !== undefined || tupleItems?.has(position)) values.push(value);
    else if (!context.isForm) values.push(item.entries[0]!.value);
  }
  if (namedEntries.length) values.push(readObject(namedEntries, UNKNOWN_BRANCHES, level, context));
  return values;
}

function readObject(
  entries: readonly Entry[],
  declared: readonly Branch[],
  level: number,
  context: ReadContext,
): object {
  const entriesByName = new Map<string, Entry[]>();
  for (const entry of entries) addToGroup(entriesByName, entry.keys[level]!, entry);
  const objects = declared.filter(({ type }) => type === "object");
  const branches =
    objects.length > 1 ? selectBestBranches(objects, entriesByName, level + 1, context.isForm) : objects;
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
}

/** Returns the object branches that can read the most fields, and among those, the ones that convert the fewest. */
function selectBestBranches(
  objects: Branch[],
  entriesByName: Map<string, Entry[]>,
  fieldLevel: number,
  isForm: boolean,
): Branch[] {
  const scores = objects.map((branch) => scoreBranch(branch, entriesByName, fieldLevel, isForm));
  const bestScore = Math.max(...scores);
  return objects.filter((_, index) => scores[index] === bestScore);
}

/**
 * Returns -1 if the branch cannot read the entries. Otherwise the score is higher the more fields it can read, and for
 * the same number of fields, the fewer it has to convert.
 */
function scoreBranch(
  branch: Branch,
  entriesByName: Map<string, Entry[]>,
  fieldLevel: number,
  isForm: boolean,
): number {
  let score = 0;
  for (const [name, shape] of branch.members!) {
    const field = shape();
    const group = entriesByName.get(name as string);
    if (!group) {
      const mayBeLeftOut =
        hasBranchType(field, "absent", "undefined", "null", "array", "object", "unknown") ||
        (isForm && hasBranchType(field, "boolean"));
      if (!mayBeLeftOut) return -1;
      continue;
    }
    const { keys, value } = group[0]!;
    const isSingleString =
      typeof value === "string" && keys.length === fieldLevel && !hasBranchType(field, "array");
    const converted = isSingleString ? convertText(value, field, isForm) : value;
    const isRejected = isSingleString && converted === value && !acceptsAsString(field, value);
    if (converted === NOT_CONVERTIBLE || isRejected) return -1;
    // A readable field is worth `size` points, so the point for needing no conversion only breaks ties.
    score += entriesByName.size + (converted === value ? 1 : 0);
  }
  return score;
}

function addToGroup<Key>(groups: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  const group = groups.get(key);
  if (group) group.push(entry);
  else groups.set(key, [entry]);
}
