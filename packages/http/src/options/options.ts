import type { Failure, Result } from "@resultant/domain-abstractions";
import type { DomainError, StatusLike } from "@resultant/errors";
import type { ErrorFormat } from "./error-format";
import type { Mapper } from "./mapper";
import type { ProblemDetails } from "../message/problem-details";
import type { AnyTranslations } from "./translations";
import type { HttpRequest } from "../message/exchange";
import type { HeaderValues } from "../message/headers";

/** The second argument of mappers, `customize`, `onError` and `onFailure`. */
export interface FailureContext<Native = unknown> {
  readonly result: Failure;
  /** Undefined if `toResponse` or `toProblemDetails` was called without a `request`. */
  readonly request: HttpRequest<Native> | undefined;
  /** The id that the response has. It is set only with the `requestId` option. */
  readonly requestId?: string | undefined;
}

/**
 * Options for converting results to responses. Pass them to an adapter once. A route or call can override each one.
 * By default, the type of `format` allows only the built-in names, so that code can read it as a string. Set `Format`
 * to `ErrorFormat` to allow a custom format too.
 */
export interface HttpOptions<Native = unknown, Format = never> {
  /**
   * If set, a problem's `type` is this prefix plus the error's code. Its `title` then comes from the catalog, or is
   * derived from the code.
   */
  readonly typeBase?: string | undefined;
  /** Overrides a problem's `title` and `type` for each status. */
  readonly titles?: Readonly<Record<number, { readonly title?: string; readonly type?: string }>> | undefined;
  /** Titles and descriptions per language and code, chosen by `Accept-Language`. See `Translations`. */
  readonly translations?: AnyTranslations | undefined;
  /** The language that the catalogs are written in. By default `"en"`. */
  readonly defaultLanguage?: string | undefined;
  /** The status of validation errors. By default 400. */
  readonly validationStatus?: 400 | 422 | undefined;
  /** Whether validation errors are sent as a list of objects (the default), or as a map from field to messages. */
  readonly validationFormat?: "list" | "map" | undefined;
  /**
   * The format of error bodies. By default `"problem"`, which is RFC 9457. `"envelope"` also wraps successes.
   * For a custom body, pass an `ErrorFormat`, and annotate the options as `ServerOptions`.
   */
  readonly format?: "problem" | "plain" | "envelope" | Format | undefined;
  /**
   * Converts an exception to an error, or returns `undefined` to leave it alone. It is called for what would otherwise
   * be a bare 500, including an exception that `try` or a dispatcher has wrapped in `Error.Exception`.
   */
  readonly mapThrown?: ((thrown: unknown) => DomainError | undefined) | undefined;
  /** Mappers are tried in order until one returns a mapping. Those of a call run before those of the adapter. */
  readonly mappers?: readonly Mapper<Native>[] | undefined;
  /** Called with each problem before it is formatted. Modify the problem, or return a new one. */
  readonly customize?:
    ((problem: ProblemDetails, context: FailureContext<Native>) => ProblemDetails | void) | undefined;
  /** Puts the exception's message and stack in the body. For development only. */
  readonly includeExceptionDetails?: boolean | undefined;
  /** Called for every 5xx, exception and hidden error, with the cause attached. By default `console.error`. */
  readonly onError?: ((error: DomainError, context: FailureContext<Native>) => unknown) | undefined;
  /**
   * Called once for every failure that is sent, including an ordinary 4xx. Use it for metrics. It cannot change the
   * response, whose status is `context.status`.
   */
  readonly onFailure?:
    | ((error: DomainError, context: FailureContext<Native> & { readonly status: number }) => unknown)
    | undefined;
  /**
   * Gives the response to a failure an id, as the header `x-request-id` and the member `requestId`. With `true`, it is
   * the request's own `x-request-id`. A function can return another. If that id is missing or is not a short, plain
   * token, the framework's id is used, or else a new one.
   */
  readonly requestId?: boolean | ((request: HttpRequest<Native>) => string | undefined) | undefined;
  /**
   * Called first for each exception, even one that `try` or a dispatcher has caught. Whatever it throws is passed on
   * to the framework, and not to `onError`. In Next.js, pass `unstable_rethrow`.
   */
  readonly rethrow?: ((thrown: unknown) => void) | undefined;
  /** The maximum number of errors that one response lists. The rest are only counted. By default 1,000. */
  readonly maxErrors?: number | undefined;
  /** The maximum nesting depth of an error's data. Deeper data is left out, and `onError` is called. By default 64. */
  readonly maxDepth?: number | undefined;
  /** The maximum size in bytes of the body of a request to an endpoint. By default 1 MiB. */
  readonly maxBodySize?: number | undefined;
}

/** The options of one route or call. `T` is the type of the success's value. */
export interface ResponseOptions<T = unknown, Native = unknown, Format = never> extends HttpOptions<
  Native,
  Format
> {
  /** Overrides the status. A status below 400 applies to a success, and any other applies to a failure. */
  readonly status?: StatusLike | undefined;
  /** Converts the success's value to the response's body. */
  readonly dto?: ((value: T) => unknown) | undefined;
  /** Returns the `Location` header for the success's value. */
  readonly location?: ((value: T) => string | undefined) | undefined;
  /** Headers to add to both successes and failures. Pass a function to choose them by the result. */
  readonly headers?: HeaderValues | ((result: Result<T>) => HeaderValues | undefined) | undefined;
}

/** The type that internal code uses to accept the options of any call, whatever its value and framework. */
export type AnyOptions = ResponseOptions<never, never, ErrorFormat>;
