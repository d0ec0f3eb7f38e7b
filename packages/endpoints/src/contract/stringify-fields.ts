// Converts values to the names and strings of a URL, a form or headers, in the format that the server parses.

import { throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";

const applyToJson = (value: unknown): unknown =>
  (value as { toJSON?(): unknown } | null | undefined)?.toJSON?.() ?? value;

/** Converts the value of one parameter or header to a string. `name` is used only in the error message. */
export function stringifyField(value: unknown, name: string): string {
  const jsonValue = applyToJson(value);
  if (!["string", "number", "boolean", "bigint"].includes(typeof jsonValue)) {
    throwInvalidArgument(`a string, a number, a boolean or a date as ${name}`, value);
  }
  // A lone surrogate cannot be encoded. With the `u` flag, the pattern does not match complete surrogate pairs.
  return String(jsonValue).replace(/\p{Surrogate}/gu, "\uFFFD");
}

/**
 * Converts each field to one string, and leaves out the fields that have no value. The items of an array are joined
 * with commas. `location`, such as `"headers"`, is used only in the error message.
 */
export function stringifyFields(fields: object, location: string): [name: string, text: string][] {
  return Object.entries(fields).flatMap(([name, value]: [string, unknown]): [string, string][] => {
    const texts = [value ?? []].flat().map((item) => stringifyField(item, `${location}.${name}`));
    return texts.length ? [[name, texts.join(", ")]] : [];
  });
}

/**
 * Flattens an object into name-value pairs. An array of simple values repeats its name, and anything nested deeper
 * gets a name like `a[0][b]`. `undefined` and `null` are left out.
 */
export function flattenFields(fields: object, parentName?: string): [name: string, value: unknown][] {
  return Object.entries(fields).flatMap(([key, value]: [string, unknown]): [string, unknown][] => {
    if (parentName && /^$|[[\]]/.test(key))
      throwInvalidArgument(`a key with no brackets in ${parentName}`, key, RangeError);
    const name = parentName ? `${parentName}[${key}]` : key;
    const items = [value].flat();
    if (items.some(isNested) || hasGap(items)) return flattenFields(applyToJson(value) as object, name);
    return items.filter((item) => item != null).map((item) => [name, item]);
  });
}

const isNested = (value: unknown): boolean => /^(Object|Array)$/.test(getTypeTag(applyToJson(value)));

/**
 * Returns true if an item follows a missing one. It must then be sent with its index, to keep its position in a
 * tuple.
 */
const hasGap = (items: unknown[]): boolean =>
  items.some((item, index) => index > 0 && item != null && items[index - 1] == null);
