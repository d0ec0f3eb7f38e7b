/**
 * The key under which each object of this library stores its kind. `Symbol.for` returns the same key in every
 * installed copy of the library, so the copies accept each other's objects.
 */
export const KIND: unique symbol = Symbol.for("resultant.kind");

export type Kind =
  "status" | "error" | "factory" | "success" | "failure" | "async" | "exception" | "content" | "withHeaders";

/** Returns the kind of an object that this library made, or `undefined` for any other value. */
export const kindOf = (value: unknown): Kind | undefined =>
  (value as { [KIND]?: Kind } | null | undefined)?.[KIND];

/**
 * A fast first test: if it is falsy, this library did not make the value. If it is truthy, ask `kindOf`, because
 * parsed JSON can have this key too. On hot paths that see objects of many shapes, V8 finds a string key several
 * times faster than a symbol. Every installed copy sets and reads this key, so its name must not change.
 */
export const mayBeBranded = (value: object | null): unknown =>
  (value as { "~ours"?: true } | null)?.["~ours"];

/** Makes `value instanceof type` also accept a value that passes `test`. Subclasses of `type` keep the ordinary check. */
export function defineInstanceOf(type: object, test: (value: unknown) => boolean): void {
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: object, value: unknown): boolean {
      // The ordinary check comes first, because Babel's classes test `this instanceof` before their constructors run.
      return Object[Symbol.hasInstance].call(this, value) || (this === type && test(value));
    },
  });
}

/** Marks the instances of a class as `kind`, for `kindOf` and for `instanceof`. */
export function brand(type: { prototype: object }, kind: Kind): void {
  Object.defineProperties(type.prototype, { [KIND]: { value: kind }, "~ours": { value: true } });
  defineInstanceOf(type, (value) => kindOf(value) === kind);
}
