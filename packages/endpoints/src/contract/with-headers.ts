import { ignoreRejection, isResult, isThenable } from "@resultant/domain-abstractions/internal";
import { brand, throwInvalidArgument, isDomainError, getTypeTag } from "@resultant/errors/internal";

/**
 * A cookie to set. By default, scripts cannot read it, and browsers do not send it over plain HTTP or with a
 * cross-site POST.
 */
export interface Cookie {
  readonly name: string;
  /** Any string is safe, because the value is percent-encoded. */
  readonly value: string;
  /** The lifetime in seconds. 0 removes the cookie. */
  readonly maxAge?: number | undefined;
  /** When the cookie ends. `maxAge` takes precedence. With neither, the cookie lasts until the browser closes. */
  readonly expires?: Date | undefined;
  /** Defaults to `"/"`. */
  readonly path?: string | undefined;
  readonly domain?: string | undefined;
  /** Defaults to `true`. */
  readonly httpOnly?: boolean | undefined;
  /** Defaults to `true`. */
  readonly secure?: boolean | undefined;
  /** Defaults to `"Lax"`. */
  readonly sameSite?: "Strict" | "Lax" | "None" | undefined;
  /** If true, browsers keep a separate copy of the cookie for each site that embeds your page. */
  readonly partitioned?: boolean | undefined;
}

type SetCookieValue = Cookie | string | readonly (Cookie | string)[] | undefined;

/** A handler's value together with the headers to send with it. Create one with `withHeaders`. */
export class WithHeaders<out Value = unknown, out Headers = unknown, out Names = PropertyKey> {
  /** Exists only at compile time. It causes a compile error for a header that the contract does not declare. */
  declare readonly "~names": Names;

  declare readonly value: Value;
  declare readonly headers: Headers;

  /** @internal */
  constructor(value: Value, headers: Headers) {
    // They are not enumerable, so that a copy or a log of this object has no cookie. Private fields would do that
    // too, but would make the class incompatible with that of another installed copy.
    Object.defineProperties(this, { value: { value }, headers: { value: headers } });
  }

  /** Always throws, so that a cookie cannot end up in a response body. */
  toJSON(): never {
    throw new TypeError(
      "withHeaders can only wrap the whole success value of an endpoint's handler. Anywhere else, use the headers option.",
    );
  }
}

brand(WithHeaders, "withHeaders");

/**
 * Wraps a handler's success value to send headers with it: those in the contract's `responseHeaders`, and cookies.
 *
 * @example
 * Result.success(withHeaders(user, { "set-cookie": { name: "session", value: token } }))
 */
export function withHeaders<Value, Headers extends object>(
  value: Value,
  headers: Headers & { readonly "set-cookie"?: SetCookieValue; readonly "Set-Cookie"?: SetCookieValue },
): WithHeaders<Value, Headers, keyof Headers> {
  if (getTypeTag(headers) !== "Object") throwInvalidArgument("an object of headers by name", headers);
  // If a failure could be wrapped, a wrong password would get a successful response with the session cookie.
  if (isResult(value) || isThenable(value) || isDomainError(value)) {
    ignoreRejection(value);
    throwInvalidArgument(
      "a plain value (await it, and use result.map((value) => withHeaders(value, …)))",
      value,
    );
  }
  return new WithHeaders(value, headers);
}
