import type { PathSegment } from "@resultant/errors";
import { isOpaque, tagOf } from "@resultant/errors/internal";

/**
 * Copies a value as JSON would deliver it. Where JSON would lose it silently or fail obscurely (a `Map`,
 * a bigint, a cycle), this throws a `TypeError` that names the place, starting from `name`.
 */
export function toJson(root: unknown, name: string, maxDepth: number = Infinity): unknown {
  const path: PathSegment[] = [name];
  const ancestors = new Set<unknown>();

  const refuse = (what: string): never => {
    throw new TypeError(`JSON cannot carry the ${what} at ${path.join(".")}. Convert it to plain data.`);
  };

  const copyMember = (member: unknown, key: PathSegment): unknown => {
    path.push(key);
    const copied = copy(member, String(key));
    path.pop();
    return copied;
  };

  function copy(given: unknown, key: string): unknown {
    const { toJSON } = (given ?? 0) as { toJSON?: unknown };
    const value: unknown = typeof toJSON === "function" ? toJSON.call(given, key) : given;
    if (typeof value === "number") return Number.isFinite(value) ? value + 0 : null;
    if (typeof value === "bigint") refuse("bigint");
    if (typeof value === "function" || typeof value === "symbol") {
      return path.length > 1 ? undefined : refuse(typeof value);
    }
    if (typeof value !== "object" || !value) return value;

    const tag = tagOf(value);
    if (tag !== "Object" && tag !== "Array") refuse(tag);
    if (tag === "Object" && isOpaque(value)) refuse("instance with no public field");
    if (ancestors.has(given)) refuse("cycle");
    if (path.length > maxDepth) throw new RangeError(`${name} nests deeper than maxDepth (${maxDepth}).`);
    ancestors.add(given);
    const copied = Array.isArray(value)
      ? Array.from(value, (item, index) => copyMember(item, index) ?? null)
      : Object.fromEntries(
          Object.entries(value)
            .map(([field, member]) => [field, copyMember(member, field)] as const)
            .filter(([, member]) => member !== undefined),
        );
    ancestors.delete(given);
    return copied;
  }

  return copy(root, "");
}

/** The type of a `T` that has been through JSON: a `Date` is a string, and methods are gone. */
export type Jsonified<T> = unknown extends T
  ? T
  : T extends { toJSON(...args: never): infer Json }
    ? JsonifiedData<Json>
    : JsonifiedData<T>;

type JsonifiedData<T> = T extends string | number | boolean | null | undefined | void
  ? T
  : T extends Dropped | bigint | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
    ? never
    : T extends readonly unknown[]
      ? { -readonly [Index in keyof T]: JsonifiedItem<T[Index]> }
      : { -readonly [Key in keyof T as KeptKey<Key, T[Key]>]: Jsonified<T[Key]> };

type JsonifiedItem<T> = unknown extends T ? T : T extends undefined | Dropped ? null : Jsonified<T>;

type KeptKey<Key, Value> = Key extends symbol
  ? never
  : unknown extends Value
    ? Key
    : [Value] extends [Dropped]
      ? never
      : Key;

type Dropped = symbol | ((...args: never) => unknown);
