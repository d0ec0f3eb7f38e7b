import { toJsonValue } from "@resultant/domain-abstractions/internal";

/** The second argument of `JSON.stringify`. */
export type JsonReplacer = ((this: unknown, key: string, value: unknown) => unknown) | (string | number)[];

/** Works like `JSON.stringify`, but throws where that would silently lose data, such as the entries of a `Map`. */
export function stringifyJson(value: unknown, replacer?: JsonReplacer, spaces?: string | number): string {
  if (typeof replacer !== "function")
    return ensureLosslessJson(JSON.stringify(value, replacer, spaces), value);
  // The check applies to what the replacer returns, because the replacer may be there to convert a `Map`.
  function replaceAndCheck(this: unknown, key: string, original: unknown): unknown {
    const replaced = (replacer as Exclude<JsonReplacer, unknown[]>).call(this, key, original);
    if (typeof replaced === "object" && replaced && !Object.keys(replaced).length)
      toJsonValue(replaced, key || "body");
    return replaced;
  }
  return JSON.stringify(value, replaceAndCheck, spaces) ?? "null";
}

/** Returns `json`, which was serialized from `value`. Throws if a part of `value` was lost in it. */
export function ensureLosslessJson(json: string | undefined, value: unknown): string {
  // `toJson` throws for such a value, but is slow. A loss shows as `{}` or as no output, so most bodies can skip it.
  if (json === undefined || json.includes("{}")) toJsonValue(value, "body");
  return json ?? "null";
}
