import type { Cancellable, RemoteErrors, ValidationError } from "@resultant/domain-abstractions";
import {
  type ReceivedError,
  createReceivedErrorFilter,
  assertStandardSchema,
  MAX_DEPTH,
  MAX_ERRORS,
  type Schema,
  getSignal,
} from "@resultant/domain-abstractions/internal";
import type { ErrorFormat } from "@resultant/endpoints/contract";
import {
  type DomainError,
  type ErrorDeclaration,
  type ErrorOf,
  type ErrorSource,
  listErrors,
} from "@resultant/errors";
import { assertCount, throwInvalidArgument } from "@resultant/errors/internal";
import type { ForeignBodyParser } from "../foreign/foreign-shapes";

/** A custom error format as a client uses it. Only its `read` is needed. */
export type ReadFormat = Partial<ErrorFormat>;

/**
 * The options for reading a response. By default `format` can only be the name of a format, so that code which
 * reads the option gets a string. Use `ReadOptions<ErrorFormat>` to allow a custom format too.
 */
export interface ReadOptions<Format = never> extends Cancellable {
  /** The catalogs and entries that you expect. Any other code becomes `Remote.Error`. */
  readonly errors?: readonly ErrorSource[] | undefined;
  /** A Standard Schema, sync or async, that validates the value. Without one, a JSON value is `unknown`. */
  readonly schema?: Schema | undefined;
  /** How to read the body of a successful response. The default is `"json"`. */
  readonly as?: "json" | "text" | "blob" | undefined;
  /**
   * The server's `format`. With `"envelope"`, a successful response is unwrapped. Errors in the three named formats
   * are always recognized. A custom format recognizes its errors with its `read`.
   */
  readonly format?: "problem" | "plain" | "envelope" | Format | undefined;
  /** The maximum size in bytes of a successful response's body. The default is 16 MiB. */
  readonly maxSuccessSize?: number | undefined;
  /** The maximum size in bytes of an error response's body. The default is 1 MiB. */
  readonly maxErrorSize?: number | undefined;
  /** The maximum nesting depth of an error's data. The default is 64. */
  readonly maxDepth?: number | undefined;
  /** The maximum number of errors to keep from one response. The rest are only counted. The default is 1,000. */
  readonly maxErrors?: number | undefined;
}

/** The type of a body that has no schema, for each value of the `as` option. */
export type UncheckedBody<BodyType> = BodyType extends "blob"
  ? Blob
  : BodyType extends "text"
    ? string
    : unknown;

/**
 * Every error that reading a response can return. Without the `errors` option, validation errors can have any
 * code.
 */
export type ReadError<Sources> =
  | (Sources extends readonly ErrorSource[] ? ReceivedError<Sources> : ValidationError)
  | ErrorOf<typeof RemoteErrors>;

type LimitName = "maxSuccessSize" | "maxErrorSize" | "maxDepth" | "maxErrors";

/** The options after validation, with their defaults filled in. */
export interface ResolvedReadOptions
  extends Omit<ReadOptions<ReadFormat>, LimitName>, Readonly<Record<LimitName, number>> {
  /** The declaration of each error in the `errors` option. */
  readonly declarations: readonly ErrorDeclaration[];
  readonly foreignBodyParser?: ForeignBodyParser;
  /** Returns the error itself if its code is in `errors` and its data matches, and otherwise a `Remote.Error`. */
  readonly wrapIfUnexpected: (error: DomainError) => DomainError;
}

/** Throws if an option is invalid, so that the mistake is found before any request is sent. */
export function resolveReadOptions(options: ReadOptions<ReadFormat>): ResolvedReadOptions {
  // This throws if `options` is not an object, or if its `signal` is not a signal.
  getSignal(options);
  const { errors = [], schema, as = "json", format = "problem" } = options;
  if (schema !== undefined) assertStandardSchema(schema);
  if (!["json", "text", "blob"].includes(as)) throwInvalidArgument('"json", "text" or "blob" for as', as);
  const isCustomFormat = typeof (format as ReadFormat | null)?.read === "function";
  if (!isCustomFormat && !["problem", "plain", "envelope"].includes(format as string))
    throwInvalidArgument('{ read }, "problem", "plain" or "envelope" as format', format);

  const getLimit = (name: LimitName, defaultValue: number): number =>
    assertCount(name, options[name] ?? defaultValue);
  return {
    ...options,
    as,
    declarations: listErrors(errors),
    wrapIfUnexpected: createReceivedErrorFilter(errors),
    maxSuccessSize: getLimit("maxSuccessSize", 16 * 1024 * 1024),
    maxErrorSize: getLimit("maxErrorSize", 1024 * 1024),
    maxDepth: getLimit("maxDepth", MAX_DEPTH),
    maxErrors: getLimit("maxErrors", MAX_ERRORS),
  };
}
