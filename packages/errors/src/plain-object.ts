/** Returns true for an object literal or an object with no prototype, from any realm. */
export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && !!value && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
