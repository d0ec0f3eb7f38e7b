// A lot of code copies an object's fields and never calls `toJSON`: class-transformer, `structuredClone` and
// `Object.entries`, for example. So an error stores whatever may be private, or may be a function, under symbols,
// which such code skips. Test runners still compare symbols. `Object.assign` copies them too, and that is how every
// installed copy of the library copies an error.
//
// A symbol never holds `undefined`, because Vitest finds two objects with such a key unequal.

type Fields = Record<PropertyKey, unknown>;

export const TEXT: unique symbol = Symbol.for("resultant.text");
export const CAUSE: unique symbol = Symbol.for("resultant.cause");
export const RETRY_AFTER: unique symbol = Symbol.for("resultant.retryAfter");

/**
 * Setting this key makes `data` non-enumerable. It is set for hidden errors only, since an exposed error's data is
 * public.
 */
export const HIDDEN_DATA: unique symbol = Symbol.for("resultant.data");

const createAccessor = (
  key: symbol,
  read?: (value: unknown, data: unknown) => unknown,
): PropertyDescriptor => ({
  get(this: Fields) {
    return read ? read(this[key], this.data) : this[key];
  },
  set(this: Fields, value: unknown) {
    if (value === undefined) delete this[key];
    else this[key] = value;
  },
});

export const toValidSeconds = (given: unknown): unknown =>
  Number.isFinite(given) && (given as number) >= 0 ? given : undefined;

/** Evaluates `retryAfter`. A catalog's function may return a negative number or nothing, and both mean no wait. */
const resolveRetryAfter = (given: unknown, data: unknown): unknown =>
  toValidSeconds(typeof given === "function" ? (given as (data: unknown) => unknown)(data) : given);

/** The accessors, for `DomainError.prototype`, that read and write the symbols above. */
export const PRIVATE_FIELDS: PropertyDescriptorMap = {
  text: createAccessor(TEXT),
  cause: createAccessor(CAUSE),
  retryAfter: createAccessor(RETRY_AFTER, resolveRetryAfter),
  // This is a setter so that `Object.assign`, which skips the non-enumerable `data`, restores it on a copy.
  [HIDDEN_DATA]: {
    set(this: Fields, value: unknown) {
      Object.defineProperties(this, {
        [HIDDEN_DATA]: { value, writable: true, enumerable: true },
        data: { value, writable: true, enumerable: false },
      });
    },
  },
};
