import type { PathSegment } from "@resultant/errors";
import type { Issue } from "./issue";

interface Limits {
  readonly maxDepth: number;
  readonly maxKeys: number;
}

interface Copied {
  readonly copy: object;
  /** The keys that were left out, as issues. */
  readonly dropped: Issue[];
  /** The strings with half a surrogate pair, as issues. Some validators throw on them. */
  readonly malformed: Issue[];
  /** The limit that the input went past. Then the copy is not whole. */
  readonly excess: Issue | undefined;
}

/**
 * Copies input for class-transformer, which changes what it is given, recurses without a bound and takes
 * quadratic time in an object's keys. It never keeps a key that objects inherit, and throws on some
 * (`constructor`, `toString`), so those are left out.
 */
export function copyInput(input: object, { maxDepth, maxKeys }: Limits): Copied {
  const dropped: Issue[] = [];
  const malformed: Issue[] = [];
  const path: PathSegment[] = [];
  let excess: Issue | undefined;

  function copyChild(child: unknown, key: PathSegment): unknown {
    if (typeof child === "string" && /\p{Surrogate}/u.test(child)) {
      malformed.push({ message: "The text is not valid Unicode", path: [...path, key] });
    }
    if (excess || !(Array.isArray(child) || isPlain(child))) return child;
    path.push(key);
    if (path.length >= maxDepth)
      excess = { message: `The value nests more than ${maxDepth} levels deep`, path: [] };
    const copy = Array.isArray(child) ? Array.from(child, copyChild) : copyFields(child);
    path.pop();
    return copy;
  }

  function copyFields(object: object): object {
    const copy: Record<string, unknown> = {};
    const fields = Object.entries(object);
    if (fields.length > maxKeys)
      excess ??= { message: `The object has more than ${maxKeys} keys`, path: [...path] };
    for (const [key, child] of fields) {
      if (key in copy) dropped.push({ message: `property ${key} should not exist`, path: [...path, key] });
      else copy[key] = copyChild(child, key);
    }
    return copy;
  }

  const copy = copyFields(input);
  return { copy, dropped, malformed, excess };
}

/** Is this an object of no class, from any realm? */
export const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && !!value && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
