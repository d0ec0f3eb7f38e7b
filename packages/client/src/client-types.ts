import type {
  AsyncResult,
  Cancellable,
  Jsonified,
  RemoteErrors,
  Result,
  ValidationError,
} from "@resultant/domain-abstractions";
import type { ReceivedList, ReceivedListedError } from "@resultant/domain-abstractions/internal";
import type {
  AnyEndpoint,
  EndpointDefinition,
  CallerInputOr,
  CallerParams,
  ParamNames,
  SchemaOutputOr,
  EndpointErrorSources,
} from "@resultant/endpoints/contract";
import type { DomainError, ErrorOf } from "@resultant/errors";

/**
 * An object with one function for each endpoint. `SuppliedHeaders` is the union of the lower-case names of the
 * headers that the client sends with every call.
 */
export type Client<Endpoints extends object, SuppliedHeaders = never> = {
  readonly [Name in keyof Endpoints as Endpoints[Name] extends AnyEndpoint ? Name : never]: EndpointCall<
    Extract<Endpoints[Name], AnyEndpoint>["definition"],
    SuppliedHeaders
  >;
};

/** Anything that the `Headers` constructor accepts, or a record in which `undefined` leaves a header out. */
export type ClientHeadersInit =
  ConstructorParameters<typeof Headers>[0] | Readonly<Record<string, string | undefined>>;

/** The lower-case header names in a client's `headers` option. It is `string` if the type does not list them. */
export type SuppliedHeaderNames<HeadersOption> = HeadersOption extends (...args: never) => infer Returned
  ? SuppliedHeaderNames<Awaited<Returned>>
  : HeadersOption extends Headers | readonly unknown[]
    ? string
    : Lowercase<keyof HeadersOption & string>;

/** The options of one call. */
export interface CallOptions extends Cancellable {
  /** Headers that the contract does not declare, such as `Accept-Language`. */
  readonly headers?: ConstructorParameters<typeof Headers>[0];
}

/** The function that calls one endpoint. Its input is optional if nothing in it is required. */
export type EndpointCall<Definition extends EndpointDefinition, SuppliedHeaders> = CallWithInput<
  Definition,
  CallInput<Definition, SuppliedHeaders>
>;

/** `Input` is a parameter, so that the compiler builds it only once. */
type CallWithInput<Definition extends EndpointDefinition, Input> =
  Record<never, never> extends Input
    ? (input?: Input, options?: CallOptions) => AsyncResult<CallValue<Definition>, CallError<Definition>>
    : (input: Input, options?: CallOptions) => AsyncResult<CallValue<Definition>, CallError<Definition>>;

/**
 * The errors of a call. They are those of `ReadError`, in a form that an editor shows as the contract's codes.
 *
 * The errors of a contract's `rules` always come in a list. That list is also named as a plain `ValidationError`, so
 * that a handler which passes it on has to list them.
 */
type CallError<Definition extends EndpointDefinition> = Definition["rules"] extends readonly {
  readonly "~error": DomainError;
}[]
  ? WithRuleErrors<
      ReceivedListedError<EndpointErrorSources<Definition>>,
      Definition["rules"][number]["~error"]["code"]
    >
  : ListedOrRemoteError<ReceivedListedError<EndpointErrorSources<Definition>>>;

/** The contract's own errors, a validation list, or a `Remote.*` error. */
type ListedOrRemoteError<Listed extends DomainError> =
  Listed | ReceivedList<Listed> | ErrorOf<typeof RemoteErrors>;

type WithRuleErrors<Listed extends DomainError, RuleCode> = [Listed["code"] & RuleCode] extends [never]
  ? ListedOrRemoteError<Listed>
  : ListedOrRemoteError<Listed> | ValidationError<Extract<Listed, { readonly code: RuleCode }>>;

/** The value of a successful call: the body, or `{ body, headers }` if the contract declares response headers. */
type CallValue<Definition extends EndpointDefinition> = Definition["responseHeaders"] extends object
  ? {
      body: CallBody<Definition>;
      headers: Omit<SchemaOutputOr<Definition["responseHeaders"], never>, "set-cookie" | "Set-Cookie">;
    }
  : CallBody<Definition>;

/** The body of a successful call: a `Blob` if the endpoint produces a file, and otherwise its output. */
type CallBody<Definition extends EndpointDefinition> = Definition extends { readonly produces: string }
  ? Blob | UndefinedIfStatus<Definition, 304>
  : CallOutput<Definition> | UndefinedIfStatus<Definition, 204 | 205 | 304>;

/** The output as JSON, or a Result for each event of an `eventStream`. */
type CallOutput<Definition extends EndpointDefinition> = Definition["output"] extends {
  readonly "~event": unknown;
}
  ? AsyncIterable<
      Result<Jsonified<SchemaOutputOr<Definition["output"]["~event"], never>>, CallError<Definition>>
    >
  : Jsonified<SchemaOutputOr<Definition["output"], unknown>>;

/** `undefined` if the contract lists one of `EmptyStatuses`, which have no body. Otherwise `never`. */
type UndefinedIfStatus<Definition, EmptyStatuses> = Definition extends { readonly status: infer Status }
  ? [Extract<Status extends readonly unknown[] ? Status[number] : Status, EmptyStatuses>] extends [never]
    ? never
    : undefined
  : never;

/** The first argument of a call: `{ params, query, headers, cookies, body }`. */
type CallInput<Definition extends EndpointDefinition, SuppliedHeaders> = MergeIntersection<
  OptionalIfAllOptional<
    "params",
    [ParamNames<Definition["path"]>] extends [never] ? undefined : CallerParams<Definition>
  > &
    OptionalIfAllOptional<"query", CallerInputOr<Definition["query"], undefined>> &
    OptionalIfAllOptional<
      "headers",
      MakeSuppliedOptional<CallerInputOr<Definition["headers"], undefined>, SuppliedHeaders>
    > &
    // Cookies are always optional, because a browser sends them automatically.
    { readonly cookies?: Partial<CallerInputOr<Definition["cookies"], undefined>> } & OptionalIfUndefined<
      "body",
      CallerInputOr<Definition["body"], undefined>
    >
>;

/** The headers that the contract declares, with those that the client supplies made optional. */
type MakeSuppliedOptional<DeclaredHeaders, SuppliedHeaders> = [SuppliedHeaders] extends [never]
  ? DeclaredHeaders
  : DeclaredHeaders extends object
    ? MergeIntersection<
        {
          [
            Name in keyof DeclaredHeaders as Lowercase<Name & string> extends SuppliedHeaders ? never : Name
          ]: DeclaredHeaders[Name];
        } & Partial<DeclaredHeaders>
      >
    : DeclaredHeaders;

/** Turns an intersection into a single object type, which is easier to read in editors and compiler messages. */
type MergeIntersection<Intersection> = Intersection extends unknown
  ? { [Key in keyof Intersection]: Intersection[Key] }
  : never;

/**
 * An object with the one property `Name`, which is optional if `Value` has no required member or can be
 * `undefined`.
 */
type OptionalIfAllOptional<Name extends string, Value> =
  Record<never, never> extends Value ? { readonly [Key in Name]?: Value } : OptionalIfUndefined<Name, Value>;

/** An object with the one property `Name`, which is optional if `Value` can be `undefined`. */
type OptionalIfUndefined<Name extends string, Value> = undefined extends Value
  ? { readonly [Key in Name]?: Value }
  : { readonly [Key in Name]: Value };
