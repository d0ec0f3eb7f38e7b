import { getTypeTag, hasOnlyPrivateFields } from "./object-types";

/**
 * Compares error data by value: primitives, arrays, objects, dates, maps and sets, including cycles. An object that
 * has only private fields is equal only to itself.
 */
export function deepEqual(left: unknown, right: unknown): boolean {
  const pending = [[left, right]];
  const seen = new Map<unknown, Set<unknown>>();
  for (const [a, b] of pending) {
    if (a === b || Object.is(a, b) || seen.get(a)?.has(b)) continue;
    const leftParts = toComparableParts(a);
    const rightParts = toComparableParts(b);
    if (!leftParts || leftParts.length !== rightParts?.length) return false;
    seen.set(a, (seen.get(a) ?? new Set()).add(b));
    leftParts.forEach((part, index) => pending.push([part, rightParts[index]]));
  }
  return true;
}

function toComparableParts(value: unknown): unknown[] | undefined {
  if (typeof value !== "object" || !value) return undefined;
  const tag = getTypeTag(value);
  if (Symbol.iterator in value && tag !== "Object") return [tag, ...(value as Iterable<unknown>)];
  if (tag === "Date") return [tag, Number(value)];
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- URL, RegExp and Error print their state
  if (tag !== "Object") return /^(URL|RegExp|Error)$/.test(tag) ? [tag, String(value)] : undefined;
  if (hasOnlyPrivateFields(value)) return undefined;
  const keys = Object.keys(value).sort();
  return [tag, ...keys, ...keys.map((key) => (value as Record<string, unknown>)[key])];
}
