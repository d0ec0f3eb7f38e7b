import type { SchemaIssue } from "@resultant/domain-abstractions/internal";

/** The maximum number of keys in a name such as `a[0][b]`. */
export const MAX_LEVELS = 16;

/** The highest array index that a name may contain. */
export const MAX_INDEX = 9_999;

/** One name-value pair of a query or a form, with its name split into keys. */
export interface Entry {
  readonly keys: readonly string[];
  /** It is `undefined` for a file input with no file. */
  readonly value: string | Blob | undefined;
}

/** The state that all levels share while one query or form is read. */
export interface ReadContext {
  readonly isForm: boolean;
  /** Set if the names cannot be read without guessing, or if they exceed a limit. */
  issue?: SchemaIssue;
  /** The number of array items that were added because their index was skipped. */
  filledGaps: number;
  /** For each array whose gaps were closed, the index with which each item was sent. */
  readonly sentIndexes: Map<unknown, readonly number[]>;
}

export const isEmptyFileInput = ({ value }: Entry): boolean => value === undefined;

/** Returns true if the key is an array index. The empty key of `a[]` stands for the next item. */
export const isIndexKey = (key: string): boolean => /^\d*$/.test(key);

/** Returns an issue at the name that has these keys. */
export const createIssue = (keys: readonly string[], message: string): SchemaIssue => ({
  message,
  path: keys.map((key, level) => (level > 0 && key && isIndexKey(key) ? Number(key) : key)),
});

export function addToGroup<Key>(groups: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  const group = groups.get(key);
  if (group) group.push(entry);
  else groups.set(key, [entry]);
}
