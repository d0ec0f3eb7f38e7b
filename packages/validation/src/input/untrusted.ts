// Safe ways to read input that has not been validated yet.

import type { PathSegment } from "@resultant/errors";
import { getTypeTag } from "@resultant/errors/internal";

/** Returns true for a plain object or a class instance, and false for an array, a date or another built-in. */
export const isRecord = (value: unknown): value is Record<string, unknown> => getTypeTag(value) === "Object";

/** Returns a field or an array item. It ignores the members that every object inherits, such as `constructor`. */
export function getChild(parent: unknown, key: PathSegment): unknown {
  if (typeof parent !== "object" || !parent) return undefined;
  if (key in Object.prototype && !Object.hasOwn(parent, key)) return undefined;
  return (parent as Record<PathSegment, unknown>)[key];
}

export const getValueAt = (root: unknown, path: readonly PathSegment[]): unknown =>
  path.reduce(getChild, root);

/** Returns true if objects and arrays are nested more than `limit` levels deep, or if they form a cycle. */
export function isNestedDeeperThan(input: unknown, limit: number): boolean {
  let currentLevel = new Set([input]);
  for (let depth = 0; currentLevel.size; depth++) {
    const nextLevel = new Set<unknown>();
    for (const value of currentLevel) {
      if (!isRecord(value) && !Array.isArray(value)) continue;
      if (depth === limit) return true;
      for (const child of Object.values(value)) {
        if (typeof child === "object") nextLevel.add(child);
      }
    }
    currentLevel = nextLevel;
  }
  return false;
}
