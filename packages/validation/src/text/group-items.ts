import { addToGroup, createIssue, type Entry, isIndexKey, MAX_INDEX, type ReadContext } from "./entry";

/** The entries of one array, divided into its items. */
export interface ArrayItems {
  /** Each of these entries has its index as a key, also if it was sent without one. */
  readonly entriesByIndex: ReadonlyMap<number, readonly Entry[]>;
  /** The items that were sent under the array's own name, with no brackets. */
  readonly bareIndexes: ReadonlySet<number>;
  /** The entries that have a name in place of an index. */
  readonly namedEntries: readonly Entry[];
}

/** Divides the entries by their key at `level`. An entry with no index, such as `a` or `a[]`, starts the next item. */
export function groupItems(entries: readonly Entry[], level: number, context: ReadContext): ArrayItems {
  const entriesByIndex = new Map<number, Entry[]>();
  const bareIndexes = new Set<number>();
  const namedEntries: Entry[] = [];
  const namesAfterEmptyBrackets = new Set<string>();
  let nextIndex = 0;
  for (const entry of entries) {
    const { keys } = entry;
    const key = keys[level];
    if (!key) {
      if (key === undefined) bareIndexes.add(nextIndex);
      else namesAfterEmptyBrackets.add(keys.slice(level + 1).join());
      const indexedKeys = [...keys.slice(0, level), String(nextIndex), ...keys.slice(level + 1)];
      addToGroup(entriesByIndex, nextIndex++, { ...entry, keys: indexedKeys });
    } else if (!isIndexKey(key)) {
      namedEntries.push(entry);
    } else if (Number(key) > MAX_INDEX) {
      context.issue = createIssue(keys.slice(0, 1), `An index may be at most ${MAX_INDEX}`);
    } else {
      addToGroup(entriesByIndex, Number(key), entry);
      nextIndex = Math.max(nextIndex, Number(key) + 1);
    }
  }
  // With `rows[][a]=1&rows[][b]=2`, nothing shows whether there is one row or two.
  if (namesAfterEmptyBrackets.size > 1) {
    const message = "A row with several fields needs an index in their names, such as [0] in place of []";
    context.issue = createIssue(entries[0]!.keys.slice(0, level), message);
  }
  return { entriesByIndex, bareIndexes, namedEntries };
}
