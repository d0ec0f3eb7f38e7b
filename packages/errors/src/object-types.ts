// Tests for the type of an object that also work across realms, where `instanceof` does not.

/**
 * Returns the name of a value's built-in class, such as `"Object"`, `"Map"` or `"Promise"`. It works across realms.
 */
export const getTypeTag = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** Returns true for an object literal or an object with no prototype, from any realm. */
export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && !!value && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);

/** Returns true for a class instance that has no public field, so that a copy of its fields would be empty. */
export const hasOnlyPrivateFields = (value: object): boolean =>
  !Object.keys(value).length && !isPlainObject(value);
