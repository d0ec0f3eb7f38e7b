import { type AsyncResult, ValidationResult } from "@resultant/domain-abstractions";
import {
  AsyncResultBase,
  type Awaitable,
  getSignal,
  toJsonValue,
  runUntilAborted,
} from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { throwInvalidArgument, getTypeTag, withoutUndefined } from "@resultant/errors/internal";
import {
  listEndpoints,
  type EndpointDefinition,
  methodOf,
  flattenFields,
  stringifyField,
  stringifyFields,
  formatUrl,
  findInvalidParam,
} from "@resultant/endpoints/contract";
import { createResponseSchema } from "@resultant/validation/internal";
import type { CallOptions, Client, ClientHeadersInit, SuppliedHeaderNames } from "./client-types";
import { createEndpointTransport } from "./endpoint-transport";
import type { FetchOptions } from "./fetch-result";
import { type ReadFormat, resolveReadOptions } from "./read/read-options";
import { ROUTE_KEY } from "./route-key";
import { resolveFetch, sendAndRead, validateRequest } from "./send-request";

/** The options of `createClient`. */
export interface ClientOptions<
  HeadersOption = CallOptions["headers"] | (() => Awaitable<CallOptions["headers"]>),
  Format = never,
> extends Omit<FetchOptions<Format>, "errors" | "schema" | "as" | "signal"> {
  /** The URL that is put before each endpoint's path. In a browser it can be relative, such as `"/api"`. */
  readonly baseUrl: string | URL;
  /**
   * Headers that are sent with every call, so that calls do not have to pass them. A function is called once per
   * request, which is useful for an access token.
   */
  readonly headers?: HeadersOption;
}

type SharedHeaders = ClientHeadersInit | (() => Awaitable<ClientHeadersInit>);

/** The first argument of a call, without the types of its contract. */
interface UntypedCallInput {
  readonly params?: object;
  readonly query?: object;
  readonly headers?: object;
  readonly cookies?: object;
  readonly body?: unknown;
}

/**
 * Creates a client with one function for each contract. Each function returns an `AsyncResult` whose error is
 * one of the endpoint's own errors, or a `Remote.*` error for anything else.
 *
 * @example
 * const client = createClient({ getUser }, { baseUrl: "/api" });
 * const user = await client.getUser({ params: { id: "7" } });
 */
export function createClient<Endpoints extends object, HeadersOption extends SharedHeaders = SharedHeaders>(
  endpoints: Endpoints,
  options: ClientOptions<HeadersOption, ReadFormat>,
): Client<Endpoints, SharedHeaders extends HeadersOption ? never : SuppliedHeaderNames<HeadersOption>>;
export function createClient(endpoints: object, options: ClientOptions<SharedHeaders, ReadFormat>): object {
  const { baseUrl } = options ?? {};
  if (typeof baseUrl !== "string" && !baseUrl?.href) throwInvalidArgument("{ baseUrl }", baseUrl);
  if (/[?#]/.test(String(baseUrl)))
    throwInvalidArgument("a baseUrl with no query or fragment", String(baseUrl));
  // This is called only to throw for an invalid option. Each endpoint resolves its own options.
  resolveReadOptions(options);
  const calls = listEndpoints(endpoints).map(([name, { definition }]) => [
    name,
    createEndpointCall(definition, options),
  ]);
  return Object.freeze(Object.fromEntries(calls) as object);
}

function createEndpointCall(
  definition: EndpointDefinition,
  { baseUrl, headers: sharedHeaders, ...fetchOptions }: ClientOptions<SharedHeaders, ReadFormat>,
) {
  const { path, errors, output, produces } = definition;
  const urlPrefix = String(baseUrl).replace(/\/$/, "");
  const method = methodOf(definition);
  const readOptions = resolveReadOptions({
    ...fetchOptions,
    errors,
    schema: output && createResponseSchema(output),
    as: produces ? "blob" : "json",
  });
  const transport = createEndpointTransport(definition);

  const call = (input: UntypedCallInput = {}, options: CallOptions = {}): AsyncResult<unknown> => {
    const signal = getSignal(options);
    const invalidParam = findInvalidParam(path, input.params ?? {});
    if (invalidParam) return createInputFailure("params", invalidParam, 'It must not be empty, "." or ".."');

    let url: string;
    let body: BodyInit | null;
    let currentPart = "query";
    try {
      url = urlPrefix + formatUrl(path, input.params, input.query);
      currentPart = "body";
      body = input.body === undefined ? null : encodeBody(input.body, definition);
    } catch (thrown) {
      // A key that contains a bracket cannot be encoded in a field name, and a record's keys may be user input.
      if (thrown instanceof RangeError) return createInputFailure(currentPart, undefined, thrown.message);
      throw thrown;
    }

    const inputHeaders = stringifyFields(input.headers ?? {}, "headers");
    const cookies = stringifyFields(input.cookies ?? {}, "cookies").map(
      ([name, value]) => `${name}=${encodeURIComponent(value)}`,
    );
    const invalidHeader = inputHeaders.find(([, value]) => /[^\t -~\x80-\xff]/.test(value));
    if (invalidHeader)
      return createInputFailure("headers", invalidHeader[0], "It must be one line of Latin-1 text");

    async function send(): Promise<unknown> {
      const headers = new Headers(typeof body === "string" ? { "content-type": "application/json" } : {});
      setHeaders(headers, typeof sharedHeaders === "function" ? await sharedHeaders() : sharedHeaders);
      setHeaders(headers, options.headers);
      setHeaders(headers, inputHeaders);
      // `fetch` sets the content type of a form itself, including the multipart boundary.
      if (definition.consumes) headers.delete("content-type");
      if (cookies.length) headers.set("cookie", cookies.concat(headers.get("cookie") ?? []).join("; "));

      const init = { method, headers, body, ...(signal && { signal }) };
      const fetchFunction = resolveFetch(fetchOptions.fetch);
      return sendAndRead(
        url,
        validateRequest(url, init, !!fetchOptions.fetch),
        () => transport.send(fetchFunction, url, init),
        (response) => transport.read(response, { ...readOptions, signal }),
      );
    }
    return new AsyncResultBase(runUntilAborted(signal, send));
  };
  return Object.assign(call, { [ROUTE_KEY]: `${method} ${urlPrefix}${path}` });
}

/** Copies headers to `target`, replacing those with the same name. In a record, an `undefined` value is skipped. */
function setHeaders(target: Headers, source: object | undefined): void {
  // React Native's `Headers` has the same type tag as a record, but it is iterable.
  const isRecord = getTypeTag(source) === "Object" && !(Symbol.iterator in source!);
  const init = isRecord ? withoutUndefined<object>(source!) : source;
  new Headers(init as HeadersInit).forEach((value, name) => target.set(name, value));
}

/** Encodes the body as JSON, or as the kind of form that the contract's `consumes` names. */
function encodeBody(body: unknown, { consumes }: EndpointDefinition): BodyInit {
  if (!consumes) return JSON.stringify(toJsonValue(body, "body"));
  const isMultipart = consumes === "multipart/form-data";
  const form = isMultipart ? new FormData() : new URLSearchParams();
  for (const [name, value] of flattenFields(body as object)) {
    const isFile = isMultipart && value instanceof Blob;
    form.append(name, isFile ? (value as never) : stringifyField(value, `body.${name}`));
  }
  return form;
}

/**
 * Reports a value that a request cannot carry. It may be user input, so it is a validation error, not an
 * exception.
 */
function createInputFailure(part: string, name: string | undefined, message: string): AsyncResult<unknown> {
  const error = DomainError.validation("Validation.Invalid", message, {
    path: name ? [name] : [],
    data: { in: part },
  });
  return ValidationResult.withErrors([error]).toAsync();
}
