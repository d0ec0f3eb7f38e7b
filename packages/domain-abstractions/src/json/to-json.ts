import type { PathSegment } from "@resultant/errors";
import { hasOnlyPrivateFields, getTypeTag } from "@resultant/errors/internal";

/**
 * The objects that contain the one being copied, used to detect cycles. All calls share it, because a Result's
 * `toJSON` starts a copy inside another copy.
 */
const ancestors: unknown[] = [];

/**
 * Returns the copy of a value that a round trip through JSON would produce. For a value that JSON would lose
 * silently or reject with an unclear message (a `Map`, a bigint, a cycle), it throws a `TypeError` with the value's
 * path, which starts with `name`.
 */
export function toJsonValue(root: unknown, name: string, maxDepth: number = Infinity): unknown {
  const outerCount = ancestors.length;
  try {
    return copyValue(root, "", [name], maxDepth);
  } finally {
    while (ancestors.length > outerCount) ancestors.pop();
  }
}

/**
 * Like `toJsonValue`, but it delays the exception until the value is written as JSON, so that a test runner can still
 * print the value in a snapshot. Runners call `toJSON` with no argument, and `JSON.stringify` always passes a key.
 */
export function toPrintableJsonValue(root: unknown, name: string, maxDepth?: number): unknown {
  try {
    return toJsonValue(root, name, maxDepth);
  } catch (thrown) {
    return {
      toJSON(key?: string): unknown {
        if (key !== undefined) throw thrown;
        return (root as { toJSON?(): unknown }).toJSON?.() ?? root;
      },
    };
  }
}

function throwNotSerializable(what: string, path: PathSegment[]): never {
  throw new TypeError(`JSON cannot represent the ${what} at ${path.join(".")}. Convert it to plain data.`);
}

function copyValue(given: unknown, key: PathSegment, path: PathSegment[], maxDepth: number): unknown {
  const { toJSON } = (given ?? 0) as { toJSON?: unknown };
  const value: unknown = typeof toJSON === "function" ? toJSON.call(given, String(key)) : given;
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : null;
  if (typeof value === "bigint") throwNotSerializable("bigint", path);
  if (typeof value === "function" || typeof value === "symbol") {
    return path.length > 1 ? undefined : throwNotSerializable(typeof value, path);
  }
  if (typeof value !== "object" || !value) return value;

  const isArray = Array.isArray(value);
  const fields = isArray ? [] : Object.keys(value);
  if (!isArray && getTypeTag(value) !== "Object") throwNotSerializable(getTypeTag(value), path);
  if (!isArray && !fields.length && hasOnlyPrivateFields(value))
    throwNotSerializable("instance with no public field", path);
  if (ancestors.includes(given)) throwNotSerializable("cycle", path);
  if (path.length > maxDepth) throw new RangeError(`${path[0]} nests deeper than maxDepth (${maxDepth}).`);

  ancestors.push(given);
  const copied = isArray
    ? Array.from(value, (item, index) => copyMember(item, index, path, maxDepth) ?? null)
    : copyFields(value, fields, path, maxDepth);
  ancestors.pop();
  return copied;
}

function copyFields(value: object, fields: string[], path: PathSegment[], maxDepth: number): object {
  let copied: Record<string, unknown> = {};
  for (const field of fields) {
    const member = copyMember((value as Record<string, unknown>)[field], field, path, maxDepth);
    if (member === undefined) continue;
    // Assigning to `__proto__` would set the prototype, but a computed key creates an ordinary field.
    if (field === "__proto__") copied = { ...copied, [field]: member };
    else copied[field] = member;
  }
  return copied;
}

function copyMember(member: unknown, key: PathSegment, path: PathSegment[], maxDepth: number): unknown {
  if (typeof member === "string") return member;
  path.push(key);
  const copied = copyValue(member, key, path, maxDepth);
  path.pop();
  return copied;
}

/** The type of a `T` that has been through JSON: a `Date` is a string, and methods are gone. */
export type Jsonified<T> = unknown extends T
  ? T
  : T extends HasToJson
    ? JsonifiedData<ReturnType<T["toJSON"]>>
    : JsonifiedData<T>;

type HasToJson = { toJSON(...args: never): unknown };

type JsonifiedData<T> = T extends string | number | boolean | null | undefined | void
  ? T
  : T extends NotJson
    ? never
    : T extends readonly unknown[]
      ? T[number][] extends T
        ? // Only in this form are the items put off, which a recursive type needs.
          JsonifiedItem<T[number]>[]
        : { -readonly [Index in keyof T]: JsonifiedItem<T[Index]> }
      : { -readonly [Key in keyof T as Key & KeptKeys<T[Key]>]: Jsonified<T[Key]> };

type JsonifiedItem<T> = unknown extends T ? T : T extends undefined | OmittedByJson ? null : Jsonified<T>;

/** The kinds of key that JSON keeps for a member of this type. The compiler evaluates it once for each type. */
type KeptKeys<Value> = unknown extends Value
  ? string | number
  : [Value] extends [OmittedByJson]
    ? never
    : string | number;

/** The types that `toJsonValue` omits or rejects. */
type NotJson = OmittedByJson | bigint | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

type OmittedByJson = symbol | ((...args: never) => unknown);
