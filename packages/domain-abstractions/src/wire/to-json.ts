import type { PathSegment } from "@resultant/errors";
import { isOpaque, tagOf } from "@resultant/errors/internal";

/**
 * Copies a value as JSON would deliver it. Where JSON would lose it silently or fail obscurely (a `Map`,
 * a bigint, a cycle), this throws a `TypeError` that names the place, starting from `name`.
 */
export function toJson(root: unknown, name: string, maxDepth: number = Infinity): unknown {
  return copy(root, "", { key: name, depth: 1, maxDepth, holder: undefined, above: undefined });
}

/** Where a value is, as a chain up to the root. */
interface Place {
  readonly key: PathSegment;
  readonly depth: number;
  readonly maxDepth: number;
  /** The object or array that has it. */
  readonly holder: unknown;
  readonly above: Place | undefined;
}

const pathTo = (place: Place): PathSegment[] => [...(place.above ? pathTo(place.above) : []), place.key];

function refuse(what: string, place: Place): never {
  throw new TypeError(
    `JSON cannot carry the ${what} at ${pathTo(place).join(".")}. Convert it to plain data.`,
  );
}

function copy(given: unknown, key: PathSegment, place: Place): unknown {
  const { toJSON } = (given ?? 0) as { toJSON?: unknown };
  const value: unknown = typeof toJSON === "function" ? toJSON.call(given, String(key)) : given;
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : null;
  if (typeof value === "bigint") refuse("bigint", place);
  if (typeof value === "function" || typeof value === "symbol") {
    return place.above ? undefined : refuse(typeof value, place);
  }
  if (typeof value !== "object" || !value) return value;

  const isList = Array.isArray(value);
  const fields = isList ? [] : Object.keys(value);
  if (!isList && tagOf(value) !== "Object") refuse(tagOf(value), place);
  if (!isList && !fields.length && isOpaque(value)) refuse("instance with no public field", place);
  for (let outer: Place | undefined = place; outer; outer = outer.above)
    if (outer.holder === given) refuse("cycle", place);
  const { depth, maxDepth } = place;
  if (depth > maxDepth) throw new RangeError(`${pathTo(place)[0]} nests deeper than maxDepth (${maxDepth}).`);

  const copyMember = (member: unknown, key: PathSegment): unknown =>
    typeof member === "string"
      ? member
      : copy(member, key, { key, depth: depth + 1, maxDepth, holder: given, above: place });
  if (isList) return Array.from(value, (item, index) => copyMember(item, index) ?? null);
  let copied: Record<string, unknown> = {};
  for (const field of fields) {
    const member = copyMember((value as Record<string, unknown>)[field], field);
    if (member === undefined) continue;
    // Assigning to `__proto__` would set the prototype, where a computed key makes an ordinary field.
    if (field === "__proto__") copied = { ...copied, [field]: member };
    else copied[field] = member;
  }
  return copied;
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
