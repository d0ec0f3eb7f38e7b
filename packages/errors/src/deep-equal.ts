import { tagOf } from "./misuse";

/**
 * Compares error data by value: primitives, arrays, objects, dates, maps and sets, with cycles.
 * Objects whose state is out of sight (private fields) are equal only to themselves.
 */
export function deepEqual(left: unknown, right: unknown): boolean {
  const pending = [[left, right]];
  const seen = new Map<unknown, Set<unknown>>();
  for (const [a, b] of pending) {
    if (a === b || Object.is(a, b) || seen.get(a)?.has(b)) continue;
    const ours = partsOf(a);
    const theirs = partsOf(b);
    if (!ours || ours.length !== theirs?.length) return false;
    seen.set(a, (seen.get(a) ?? new Set()).add(b));
    ours.forEach((part, index) => pending.push([part, theirs[index]]));
  }
  return true;
}

function partsOf(value: unknown): unknown[] | undefined {
  if (typeof value !== "object" || !value) return undefined;
  const tag = tagOf(value);
  if (Symbol.iterator in value && tag !== "Object") return [tag, ...(value as Iterable<unknown>)];
  if (tag === "Date") return [tag, Number(value)];
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- URL, RegExp and Error print their state
  if (tag !== "Object") return /^(URL|RegExp|Error)$/.test(tag) ? [tag, String(value)] : undefined;
  if (isOpaque(value)) return undefined;
  const keys = Object.keys(value).sort();
  return [tag, ...keys, ...keys.map((key) => (value as Record<string, unknown>)[key])];
}

/** Is this a class instance that shows no field, so that a copy of its fields would be empty? */
export const isOpaque = (value: object): boolean =>
  !Object.keys(value).length && !!Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
