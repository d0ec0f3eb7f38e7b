import type { PathSegment } from "@resultant/errors";
import { isPlainObject } from "@resultant/errors/internal";
import type { Issue } from "./to-issues";

interface InputLimits {
  readonly maxDepth: number;
  readonly maxKeys: number;
}

interface CopiedInput {
  readonly copy: object;
  /** An issue for each key that was left out of the copy. */
  readonly droppedKeyIssues: Issue[];
  /** An issue for each string that contains half of a surrogate pair. Some validators throw on such strings. */
  readonly unicodeIssues: Issue[];
  /** Set if the input exceeds a limit. The copy is then incomplete. */
  readonly limitIssue: Issue | undefined;
}

/**
 * Makes a copy of the input that is safe to pass to class-transformer, which mutates its input, recurses without a
 * limit, and takes quadratic time in the number of an object's keys. Keys that every object inherits are left out:
 * class-transformer never keeps them, and throws on some (`constructor`, `toString`).
 */
export function copyInput(input: object, { maxDepth, maxKeys }: InputLimits): CopiedInput {
  const droppedKeyIssues: Issue[] = [];
  const unicodeIssues: Issue[] = [];
  const path: PathSegment[] = [];
  let limitIssue: Issue | undefined;

  function copyChild(child: unknown, key: PathSegment): unknown {
    if (typeof child === "string" && /\p{Surrogate}/u.test(child)) {
      unicodeIssues.push({ message: "The text is not valid Unicode", path: [...path, key] });
    }
    if (limitIssue || !(Array.isArray(child) || isPlainObject(child))) return child;
    path.push(key);
    if (path.length >= maxDepth) {
      limitIssue = { message: `The value nests more than ${maxDepth} levels deep`, path: [] };
    }
    const copy = Array.isArray(child) ? Array.from(child, copyChild) : copyFields(child);
    path.pop();
    return copy;
  }

  function copyFields(object: object): object {
    const copy: Record<string, unknown> = {};
    const fields = Object.entries(object);
    if (fields.length > maxKeys) {
      limitIssue ??= { message: `The object has more than ${maxKeys} keys`, path: [...path] };
    }
    for (const [key, child] of fields) {
      const isInherited = key in copy;
      if (isInherited)
        droppedKeyIssues.push({ message: `property ${key} should not exist`, path: [...path, key] });
      else copy[key] = copyChild(child, key);
    }
    return copy;
  }

  const copy = copyFields(input);
  return { copy, droppedKeyIssues, unicodeIssues, limitIssue };
}
