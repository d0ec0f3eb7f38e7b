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
    const name = trimSpaces(pair.slice(0, equalsIndex));
    cookies[name] ??= decodeCookieValue(trimSpaces(pair.slice(equalsIndex + 1)));
  }
  return cookies;
}

/**
 * Removes only spaces and tabs, as browsers do. `trim` also removes a no-break space, so a cookie whose name starts
 * with one could pass for a `__Host-` cookie.
 */
const trimSpaces = (text: string): string => /[^ \t](.*[^ \t])?/s.exec(text)?.[0] ?? "";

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
    expires,
    path = "/",
    domain,
    httpOnly = true,
    secure = true,
    sameSite = "Lax",
    partitioned,
    ...unknownAttributes
  } = cookie;
  if (typeof name !== "string" || !/^[\w!#$%&'*+.^`|~-]+$/.test(name))
    throwInvalidArgument("a cookie's name", name);
  if (typeof value !== "string")
    throwInvalidArgument(`a string as the value of the cookie ${name}`, typeof value);
  if (maxAge !== undefined && !Number.isFinite(maxAge))
    throwInvalidArgument(`a number of seconds as the maxAge of the cookie ${name}`, maxAge);
  const expiryDate = expires ? new Date(expires) : undefined;
  if (expiryDate && Number.isNaN(expiryDate.getTime()))
    throwInvalidArgument(`a valid Date as the expires of the cookie ${name}`, expires);
  warnOnce(name, findCookieMistake(cookie, Object.keys(unknownAttributes)));
  // This leaves visible ASCII characters alone, except for the `;` that would start another attribute.
  const encodeAttribute = (text: string): string => text.replace(/[^!-:<-~]+/g, percentEncode);
  return [
    `${name}=${value.replace(/[^\w.~-]+/g, percentEncode)}`,
    maxAge !== undefined && `Max-Age=${Math.floor(maxAge)}`,
    expiryDate && `Expires=${expiryDate.toUTCString()}`,
    `Path=${encodeAttribute(path)}`,
    domain && `Domain=${encodeAttribute(domain)}`,
    httpOnly && "HttpOnly",
    secure && "Secure",
    `SameSite=${encodeAttribute(sameSite)}`,
    partitioned && "Partitioned",
  ]
    .filter(Boolean)
    .join("; ");
}

/** Describes why the cookie will not work as its author expects. A browser drops such a cookie without an error. */
function findCookieMistake(
  { name, path = "/", domain, secure = true, sameSite, partitioned }: Cookie,
  unknownAttributes: readonly string[],
): string | undefined {
  const dropped = "will be dropped by browsers, because";
  if (/^__Host-/i.test(name)) {
    if (domain) return `${dropped} a __Host- cookie cannot have a domain. Remove the domain`;
    if (path !== "/") return `${dropped} a __Host- cookie must have the path "/". Remove the path`;
  }
  if (!secure) {
    const prefix = /^__(Host|Secure|Http)-/i.exec(name)?.[0];
    const cause = prefix
      ? `the prefix ${prefix}`
      : sameSite === "None"
        ? 'sameSite: "None"'
        : partitioned && "partitioned";
    if (cause) return `${dropped} ${cause} requires a secure cookie. Remove secure: false`;
  }
  if (!unknownAttributes.length) return undefined;
  return `is sent without ${unknownAttributes.join(" and ")}. To set other attributes, pass the whole header as a string`;
}

const warnings = new Set<string>();

/** The number of warnings is limited, because a cookie's name may differ for each request. */
const MAX_WARNINGS = 100;

function warnOnce(name: string, mistake: string | undefined): void {
  if (!mistake) return;
  const message = `The cookie ${name} ${mistake}.`;
  if (warnings.has(message) || warnings.size >= MAX_WARNINGS) return;
  warnings.add(message);
  console.warn(message);
}
