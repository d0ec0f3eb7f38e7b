import { kindOf } from "./brand";
import { getTypeTag } from "./object-types";

/**
 * Describes a wrong argument for a message. An object is described by its type and never by its content, which may
 * be private.
 */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 80));
  if (Object(value) !== value) return String(value);
  return `a value of type ${kindOf(value) ?? getTypeTag(value)}`;
}

/** Throws "Expected <what>, but got <value>." for a programming mistake. */
export function throwInvalidArgument(what: string, got: unknown, type: ErrorConstructor = TypeError): never {
  throw new type(`Expected ${what}, but got ${describeValue(got)}.`);
}

/** Like `throwInvalidArgument`, but throws a `RangeError` if the wrong value is a number. */
export function throwOutOfRange(what: string, got: unknown): never {
  return throwInvalidArgument(what, got, typeof got === "number" ? RangeError : TypeError);
}

/**
 * Returns `count` if it is a positive whole number or `Infinity`, and throws otherwise. `name` is the option's
 * name.
 */
export const assertCount = (name: string, count: number): number =>
  count === Infinity || (Number.isInteger(count) && count >= 1)
    ? count
    : throwOutOfRange(`a whole number from 1, or Infinity, as ${name}`, count);

export function assertArray(what: string, value: unknown): void {
  if (!Array.isArray(value)) throwInvalidArgument(what, value);
}
