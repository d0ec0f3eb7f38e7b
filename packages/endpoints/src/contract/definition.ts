import type { Schema } from "@resultant/domain-abstractions/internal";
import { type ErrorSource, ResultStatus, type StatusLike } from "@resultant/errors";
import { toStatus } from "@resultant/errors/internal";
import type { AnyRule } from "@resultant/validation/internal";

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/** OpenAPI's list of security requirements. A request has to satisfy only one of them. */
export type SecurityRequirements = readonly Readonly<Record<string, readonly string[]>>[];

/** The argument of `defineGuard`. */
export interface GuardDefinition {
  /** Identifies the guard in error messages. */
  readonly name: string;
  /** The catalogs and catalog entries that the guard can fail with. */
  readonly errors: readonly ErrorSource[];
  /** The guards whose `context` this guard reads. They run before it, even if a contract lists only this guard. */
  readonly needs?: readonly AnyGuard[];
  /**
   * The security requirements for OpenAPI, such as `[{ bearer: [] }]`. Add `{}` to the list if signing in is
   * optional.
   */
  readonly security?: SecurityRequirements;
  /** The `WWW-Authenticate` header to send when the guard fails with a 401, such as `"Bearer"`. */
  readonly challenge?: string;
}

/** A guard, whatever its errors and context are. */
export type AnyGuard = {
  readonly definition: GuardDefinition;
  /** Exists only at compile time. */
  readonly "~errors": ErrorSource;
  /** Exists only at compile time. */
  readonly "~context": unknown;
};

/** The argument of `defineEndpoint`. */
export interface EndpointDefinition {
  readonly method: Method | Lowercase<Method>;
  /** A path such as `/users/:id`. Each segment is either fixed text or a `:name` parameter. */
  readonly path: `/${string}`;
  /** The guards run in order, before the input is read. Their `errors` and `security` are added to the contract's. */
  readonly guards?: readonly AnyGuard[];
  /** The schema of the path parameters. Without a schema, each parameter is a string. */
  readonly params?: Schema;
  /** The schema of the query string. */
  readonly query?: Schema;
  /** The schema of the request headers that the handler reads. Header names are case-insensitive. */
  readonly headers?: Schema;
  /** The schema of the cookies that the handler reads. */
  readonly cookies?: Schema;
  /** The schema of the request body. The body is JSON unless `consumes` is set. */
  readonly body?: Schema;
  /** Reads the body as a form of this media type. Only a multipart form can contain files. */
  readonly consumes?: "multipart/form-data" | "application/x-www-form-urlencoded";
  /** Cross-field validation rules for the body. */
  readonly rules?: readonly AnyRule[];
  /** The schema of the success value, or an `eventStream`. Fields that it does not declare are not sent. */
  readonly output?: Schema;
  /**
   * The media type of the response, if the handler returns a `file`, `stream` or `content`. Use it instead of
   * `output`.
   */
  readonly produces?: string;
  /** The schema of the headers of a successful response. The handler sets them with `withHeaders`. */
  readonly responseHeaders?: Schema;
  /** The catalogs and catalog entries that the handler can fail with. */
  readonly errors: readonly ErrorSource[];
  /**
   * The status of a success that does not set its own. In an array, the first item is that default, and the others
   * tell OpenAPI which statuses a result may set.
   */
  readonly status?: StatusLike | readonly [StatusLike, ...StatusLike[]];
  /** Defaults to the endpoint's key in the object that is passed to `toOpenApi`. */
  readonly operationId?: string;
  readonly summary?: string;
  readonly description?: string;
  readonly tags?: readonly string[];
  /**
   * The security requirements for OpenAPI, such as `[{ bearer: [] }]`. They are not enforced: use a guard or
   * middleware for that.
   */
  readonly security?: SecurityRequirements;
  readonly deprecated?: boolean;
}

/** Returns the endpoint's method in upper case. */
export const methodOf = ({ method }: EndpointDefinition): Method => method.toUpperCase() as Method;

/** Returns the method and the path, such as `GET /users/:id`, which is how messages identify an endpoint. */
export const formatRoute = (definition: EndpointDefinition): string =>
  `${methodOf(definition)} ${definition.path}`;

/** Returns the schema of one event if `schema` is an `eventStream`, and otherwise `undefined`. */
export const getEventSchema = (schema: Schema | undefined): Schema | undefined =>
  (schema as { readonly "~event"?: Schema } | undefined)?.["~event"];

/**
 * Returns the status of a success that does not set its own: the contract's `status`, or the usual one for the
 * method.
 */
export function getDefaultStatus(definition: EndpointDefinition, isVoid: boolean): ResultStatus {
  if (definition.status !== undefined) return toStatus([definition.status].flat()[0]!);
  // `EventSource` accepts no other status.
  if (getEventSchema(definition.output)) return ResultStatus.Ok;
  const method = methodOf(definition);
  if (method === "POST") return ResultStatus.Created;
  return isVoid && method !== "GET" ? ResultStatus.NoContent : ResultStatus.Ok;
}
