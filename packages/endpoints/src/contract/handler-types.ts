// The types of a handler's argument and return value. They are all derived from the argument of `defineEndpoint`, so
// the server, the OpenAPI document and the client cannot disagree.

import type { InputOf, Schema } from "@resultant/domain-abstractions/internal";
import type { Content, HttpRequest } from "@resultant/http";
import type { GuardContext } from "./define-guard";
import type { AnyGuard, EndpointDefinition } from "./definition";
import type { ResultWithAnyError, ResultWithListedErrors } from "./listed-errors";
import type { PathParams, ReadonlyOutput, SchemaOutputOr } from "./schema-types";
import type { WithHeaders } from "./with-headers";

/**
 * The argument of an endpoint's handler. It has `context` if the contract has guards, and `cookies` if it declares
 * them.
 */
export type EndpointInput<Definition extends EndpointDefinition, Native = unknown> = {
  readonly params: SchemaOutputOr<Definition["params"], PathParams<Definition, string>>;
  readonly query: SchemaOutputOr<Definition["query"], undefined>;
  readonly headers: SchemaOutputOr<Definition["headers"], undefined>;
  readonly body: SchemaOutputOr<Definition["body"], undefined>;
  /** Aborts when the client disconnects. */
  readonly signal: AbortSignal;
  /** `request.native` is the framework's own request, including anything that middleware has added to it. */
  readonly request: HttpRequest<Native>;
} & (Definition["guards"] extends readonly unknown[]
  ? { readonly context: GuardContext<Definition["guards"]> }
  : unknown) &
  (Definition["cookies"] extends Schema
    ? { readonly cookies: SchemaOutputOr<Definition["cookies"], undefined> }
    : unknown);

/** The catalogs and catalog entries that a contract and its guards list. */
export type EndpointErrorSources<Definition extends EndpointDefinition> =
  Definition["guards"] extends readonly AnyGuard[]
    ? readonly (Definition["errors"][number] | Definition["guards"][number]["~errors"])[]
    : Definition["errors"];

/** The value and the errors that a handler may return. */
export type HandlerSpec<Definition extends EndpointDefinition> = {
  readonly value: HandlerValue<Definition, HandlerBody<Definition>>;
  readonly listedValue: Definition["output"] extends { readonly "~event": Schema }
    ? HandlerValue<
        Definition,
        Events<
          Definition["output"]["~event"],
          ResultWithListedErrors<{ value: void; sources: EndpointErrorSources<Definition> }>
        >
      >
    : unknown;
  readonly sources: EndpointErrorSources<Definition>;
};

/** The success value of a handler. It must come from `withHeaders` if the contract declares `responseHeaders`. */
type HandlerValue<Definition extends EndpointDefinition, Body> = Definition["responseHeaders"] extends Schema
  ? WithHeaders<
      Body,
      ReadonlyOutput<InputOf<Definition["responseHeaders"]>>,
      keyof InputOf<Definition["responseHeaders"]> | "set-cookie" | "Set-Cookie"
    >
  : Body | WithHeaders<Body>;

/** The part of the success value that becomes the response body. */
type HandlerBody<Definition extends EndpointDefinition> = Definition["output"] extends Schema
  ? Definition["output"] extends { readonly "~event": Schema }
    ? Events<Definition["output"]["~event"], ResultWithAnyError<{ value: void; sources: unknown }>>
    : ReadonlyOutput<InputOf<Definition["output"]>>
  : Definition["produces"] extends string
    ? Content
    : unknown;

/**
 * The events of a handler. A generator may end them by returning a Result. A web stream is listed separately, because
 * its type is not async iterable with every compiler and `lib` setting.
 */
type Events<Event extends Schema, End, Item = ReadonlyOutput<InputOf<Event>>> =
  { [Symbol.asyncIterator](): AsyncIterator<Item, void | Awaited<End>> } | ReadableStream<Item>;
