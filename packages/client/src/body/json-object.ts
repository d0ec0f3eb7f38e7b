import { getTypeTag } from "@resultant/errors/internal";

/** An object whose members have not been checked, usually from parsed JSON. */
export type UnknownObject = Readonly<Record<string, unknown>>;

/** Returns true for a plain object or a class instance, and false for an array or `null`. */
export const isObject = (value: unknown): value is UnknownObject => getTypeTag(value) === "Object";

/** Returns the value if it is an object, and otherwise an empty object, so that it is safe to destructure. */
export const toObject = (value: unknown): UnknownObject => (isObject(value) ? value : {});

/** Returns the first candidate that is a string with more than whitespace and control characters in it. */
export const findNonBlankString = (...candidates: unknown[]): string | undefined =>
  candidates.find((each): each is string => typeof each === "string" && /[^\s\p{Cc}]/u.test(each));
