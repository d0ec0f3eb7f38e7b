import { throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import { percentEncode } from "@resultant/http/internal";
import type { Cookie } from "../contract/with-headers";

/**
 * Parses a `Cookie` header. If two cookies have the same name, the first is used, which is the one with the longer
 * path.
 */
export function parseCookies(header: string = ""): Record<string, string | undefined> {
  const cookies = Object.create(null) as Record<string, string | undefined>;
  for (const pair of header.split(";")) {
    const equalsIndex = pair.indexOf("=");
    if (equalsIndex <= 0) continue;
    const name = pair.slice(0, equalsIndex).trim();
    cookies[name] ??= decodeCookieValue(pair.slice(equalsIndex + 1).trim());
  }
  return cookies;
}

function decodeCookieValue(raw: string): string {
  const unquoted = raw.replace(/^"(.*)"$/, "$1");
  try {
    return decodeURIComponent(unquoted);
  } catch {
    // Another program on this host set the cookie without encoding it.
    return unquoted;
  }
}

/**
 * Returns the value of a `Set-Cookie` header. A string is assumed to be such a value already, and is returned
 * unchanged.
 */
export function serializeCookie(cookie: Cookie | string): string {
  if (typeof cookie === "string") return cookie;
  if (getTypeTag(cookie) !== "Object") throwInvalidArgument("a cookie like { name, value }", cookie);
  const {
    name,
    value,
    maxAge,
    path = "/",
    domain,
    httpOnly = true,
    secure = true,
    sameSite = "Lax",
  } = cookie;
  if (typeof name !== "string" || !/^[\w!#$%&'*+.^`|~-]+$/.test(name))
    throwInvalidArgument("a cookie's name", name);
  if (typeof value !== "string")
    throwInvalidArgument(`a string as the value of the cookie ${name}`, typeof value);
  if (maxAge !== undefined && !Number.isFinite(maxAge))
    throwInvalidArgument(`a number of seconds as the maxAge of the cookie ${name}`, maxAge);
  // This leaves visible ASCII characters alone, except for the `;` that would start another attribute.
  const encodeAttribute = (text: string): string => text.replace(/[^!-:<-~]+/g, percentEncode);
  return [
    `${name}=${value.replace(/[^\w.~-]+/g, percentEncode)}`,
    maxAge !== undefined && `Max-Age=${Math.floor(maxAge)}`,
    `Path=${encodeAttribute(path)}`,
    domain && `Domain=${encodeAttribute(domain)}`,
    httpOnly && "HttpOnly",
    secure && "Secure",
    `SameSite=${encodeAttribute(sameSite)}`,
  ]
    .filter(Boolean)
    .join("; ");
}
