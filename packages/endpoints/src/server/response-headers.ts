// The response headers that a handler or a guard sets.

import type { Result } from "@resultant/domain-abstractions";
import type { Awaitable } from "@resultant/domain-abstractions/internal";
import { getTypeTag } from "@resultant/errors/internal";
import type { ResponseOptions } from "@resultant/http";
import { type ReplyHeaders, toReplyHeaders } from "@resultant/http/internal";
import { TextFields } from "@resultant/validation/internal";
import { type EndpointDefinition, formatRoute } from "../contract/definition";
import { stringifyFields } from "../contract/stringify-fields";
import type { Cookie } from "../contract/with-headers";
import { serializeCookie } from "./cookies";
import { createSchemaFilter } from "./schema-filter";
import { whenReady } from "./when-ready";

/**
 * Returns a function that passes a handler's headers through the contract's `responseHeaders` schema, and converts
 * them to strings. Cookies are sent whether or not the schema declares them.
 */
export function createHeadersFilter(
  definition: EndpointDefinition,
): (headers: object) => Awaitable<ReplyHeaders> {
  const { responseHeaders: schema } = definition;
  const applySchema = schema && createSchemaFilter(schema, formatRoute(definition), "responseHeaders");
  const declaredSetCookie = schema && new TextFields(schema).names.find(isSetCookie);

  return (headers) => {
    const entries = Object.entries(headers);
    const cookies = entries.flatMap(([name, value]) => (isSetCookie(name) ? ((value ?? []) as Cookie) : []));
    // The schema gets `Set-Cookie` only if it declares that header.
    const schemaInput = Object.fromEntries(
      entries.filter(([name]) => name === declaredSetCookie || !isSetCookie(name)),
    );
    return whenReady(applySchema ? applySchema(schemaInput) : schemaInput, (filtered) => {
      const otherHeaders = stringifyHeadersExceptCookies(filtered ?? {});
      if (!cookies.length) return otherHeaders;
      return toReplyHeaders({ "set-cookie": cookies.map(serializeCookie) }, otherHeaders);
    });
  };
}

const isSetCookie = (name: string): boolean => name.toLowerCase() === "set-cookie";

function stringifyHeadersExceptCookies(headers: object): ReplyHeaders {
  const entries = Object.entries(headers)
    .filter(([name]) => !isSetCookie(name))
    .map(([name, value]): [string, unknown] => [name, formatHttpDate(name, value)]);
  return toReplyHeaders(Object.fromEntries(stringifyFields(Object.fromEntries(entries), "headers")));
}

/** The standard headers that use HTTP's own date format instead of ISO 8601. */
const HTTP_DATE_HEADER = /^(last-modified|expires|date|retry-after|sunset)$/i;

/** Formats a `Date` in one of those headers, and returns any other value unchanged. */
const formatHttpDate = (name: string, value: unknown): unknown =>
  getTypeTag(value) === "Date" && HTTP_DATE_HEADER.test(name) ? (value as Date).toUTCString() : value;

/** A Result has no member for headers, so they are kept here until the response is built. */
const headersByResult = new WeakMap<object, ReplyHeaders>();

/** Records the headers to send with `result`. The Result must have been created for this request, and not be shared. */
export function attachHeaders<Outcome extends Result<unknown>>(
  result: Outcome,
  headers: ReplyHeaders,
): Outcome {
  headersByResult.set(result, headers);
  return result;
}

/** The key is the exception, because `mapThrown` replaces the failure that holds it. */
const headersByException = new WeakMap<object, ReplyHeaders>();

/** Records the headers to send if the `mapThrown` option converts this exception to a 401. */
export function attachHeadersIfMappedTo401(exception: unknown, headers: ReplyHeaders): void {
  if (typeof exception === "object" && exception) headersByException.set(exception, headers);
}

const getAttachedHeaders = (result: Result<unknown>): ReplyHeaders | undefined =>
  headersByResult.get(result) ??
  (result.status.code === 401 ? headersByException.get(result.error.cause as object) : undefined);

type HeadersOption = ResponseOptions<never, never>["headers"];

/** Wraps the user's `headers` option so that it also returns the headers that were recorded above. */
export function includeAttachedHeaders(option: HeadersOption): HeadersOption {
  return (result) => {
    const fromOption = typeof option === "function" ? option(result) : option;
    const attached = getAttachedHeaders(result);
    return attached ? toReplyHeaders(attached, toReplyHeaders(fromOption)) : fromOption;
  };
}
