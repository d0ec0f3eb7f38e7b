type ObjectPredicate = (value: object) => boolean;

/** Returns true for an array, or for an object whose constructor is the `Object` of this realm or of another. */
export const isArrayOrObjectLiteral = (value: object): boolean =>
  Array.isArray(value) || value.constructor === Object || value.constructor?.name === "Object";

/** Returns the objects that `parent` directly contains, each with its key. */
export function getChildObjects(parent: object): [key: unknown, child: object][] {
  return getEntries(parent).filter(
    (entry): entry is [unknown, object] => typeof entry[1] === "object" && entry[1] !== null,
  );
}

function getEntries(parent: object): [key: unknown, value: unknown][] {
  if (parent instanceof Map || parent instanceof Set || Array.isArray(parent)) return [...parent.entries()];
  if (ArrayBuffer.isView(parent)) return [];
  // Getters are not called, because one might load a database relation.
  return Object.keys(parent).map((key) => [key, Object.getOwnPropertyDescriptor(parent, key)?.value]);
}

/** Returns true if `root` or any object nested in it matches. It only looks inside objects that pass `shouldEnter`. */
export function containsObject(
  root: unknown,
  isMatch: ObjectPredicate,
  shouldEnter: ObjectPredicate = () => true,
): boolean {
  if (typeof root !== "object" || !root) return false;
  // Iterating a set also visits the items that are added meanwhile, so this needs no recursion and handles cycles.
  const objects = new Set<object>([root]);
  for (const value of objects) {
    if (isMatch(value)) return true;
    if (!shouldEnter(value)) continue;
    for (const [, child] of getChildObjects(value)) objects.add(child);
  }
  return false;
}
