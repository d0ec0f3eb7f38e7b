import { ignoreRejection, isResult, isThenable } from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument } from "@resultant/errors/internal";

/** Headers by name, in upper or lower case. Use an array for several values, as for `Set-Cookie`. */
export type HeaderValues =
  Headers | Readonly<Record<string, string | number | readonly string[] | undefined>>;

/** Headers that are safe to send, by lower-case name. Only `set-cookie` is an array. */
export type ReplyHeaders = Record<string, string | string[]>;

const utf8Encoder = /* @__PURE__ */ new TextEncoder();

/** Percent-encodes every UTF-8 byte of `text`. Unlike `encodeURIComponent`, it does not throw on a lone surrogate. */
export const percentEncode = (text: string): string =>
  Array.from(utf8Encoder.encode(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(
    "",
  );

/** Encodes the characters that a URI cannot contain. Delimiters and existing escapes are left as they are. */
export const encodeUrl = (url: string): string =>
  url.replace(/[^\w\-.~:/?#[\]@!$&'()*+,;=%]+|%(?![\da-f]{2})/gi, percentEncode);

/** Encodes line breaks, other control characters and non-ASCII characters, which prevents header injection. */
export const encodeHeaderValue = (value: string): string => value.replace(/[^\t -~]+/g, percentEncode);

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** These are ignored in the user's headers. The server sets them, and a wrong value would corrupt the connection. */
const SERVER_CONTROLLED_HEADERS = ["content-length", "transfer-encoding"];

/**
 * Validates and encodes the headers in `source`, adds them to `target`, and returns `target`. A header replaces one
 * of the same name, except that `Set-Cookie` and `Vary` are merged. Throws a `TypeError` for an invalid name.
 */
export function toReplyHeaders(source: HeaderValues | undefined, target: ReplyHeaders = {}): ReplyHeaders {
  if (source === undefined) return target;
  if (typeof source !== "object" || !source || isThenable(source) || isResult(source)) {
    ignoreRejection(source);
    throwInvalidArgument("an object of headers", source);
  }
  const entries = Symbol.iterator in source ? [...source] : Object.entries(source);
  for (const [originalName, value] of entries) {
    const name = originalName.toLowerCase();
    if (!HEADER_NAME.test(name) || name === "__proto__")
      throwInvalidArgument("a valid header name", originalName);
    if (value === undefined || SERVER_CONTROLLED_HEADERS.includes(name)) continue;
    const encode = name === "location" ? encodeUrl : encodeHeaderValue;
    const values = [value].flat().map((item) => encode(String(item)));
    if (name === "set-cookie") target[name] = [target[name] ?? [], values].flat();
    else if (name === "vary") target[name] = mergeVary(target[name], values.join(", "));
    else target[name] = values.join(", ");
  }
  return target;
}

/** Merges two values of the `Vary` header, without duplicates. */
export function mergeVary(
  existing: string | number | readonly string[] | null | undefined,
  added: string,
): string {
  if (!existing) return added;
  const names = `${String(existing)},${added}`.split(",").map((name) => name.trim());
  if (names.includes("*")) return "*";
  const byLowerCase = new Map(names.map((name) => [name.toLowerCase(), name]));
  return [...byLowerCase.values()].join(", ");
}

/**
 * Returns a value for `Content-Disposition`, as RFC 6266 recommends: an ASCII `filename` for old clients, and the
 * exact name as `filename*` if that differs.
 */
export function formatContentDisposition(type: "attachment" | "inline", name: string | undefined): string {
  if (!name) return type;
  const asciiName = name.replace(/[^ -~]|["\\%/]/gu, "_");
  const disposition = `${type}; filename="${asciiName}"`;
  if (asciiName === name) return disposition;
  return `${disposition}; filename*=UTF-8''${name.replace(/[^\w!#$&+.^`|~-]+/g, percentEncode)}`;
}
