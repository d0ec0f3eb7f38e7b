import { CATEGORY_STATUS, type ErrorCategory, isTransientCategory } from "./category";
import type { DomainError, PathSegment } from "./domain-error";
import { isErrorCode } from "./error-code";
import { assertArray, throwInvalidArgument } from "./invalid-argument";
import { toValidSeconds } from "./private-fields";
import { type StatusLike, toErrorStatus } from "./result-status";

/** What every occurrence of an error has in common. */
export interface ErrorTraits {
  /** Sets the defaults of `status` and `transient`. By default `"general"`. */
  readonly category?: ErrorCategory | undefined;
  /** From 400 to 599. Overrides the category's status. */
  readonly status?: StatusLike | undefined;
  /**
   * Whether the description and data may be sent to clients. By default true below status 500. Always false for
   * `unexpected`.
   */
  readonly expose?: boolean | undefined;
  /** Whether a retry may succeed. By default true for `rateLimited`, `unavailable` and `timeout`. */
  readonly transient?: boolean | undefined;
  /** A short summary that is the same for every occurrence. */
  readonly title?: string | undefined;
  /** A numeric code that users can quote to a support team. */
  readonly numericCode?: number | undefined;
}

/** The options of `new DomainError`. */
export interface DomainErrorOptions<Data = undefined> extends ErrorTraits {
  /** Typed details. They are public when the error is exposed. */
  readonly data?: Data;
  /** How many seconds to wait before a retry. */
  readonly retryAfter?: number | undefined;
  /** The place in the input that the error is about. */
  readonly path?: readonly PathSegment[] | undefined;
  /** The exception or error that caused this one. */
  readonly cause?: unknown;
}

/** A description, or a catalog's function that builds it from the error's data. */
export type DescriptionSource = string | ((data: never) => string);

/** A number of seconds, or a catalog's function that computes it from the error's data. */
export type RetryAfter = number | ((data: never) => number | undefined);

/** The validated fields of an error, with every default filled in. */
export type ErrorFields = {
  readonly text: DescriptionSource;
  readonly retryAfter: RetryAfter | undefined;
} & Pick<
  DomainError,
  "code" | "category" | "status" | "expose" | "transient" | "title" | "numericCode" | "path" | "cause"
>;

const NO_PATH: readonly PathSegment[] = Object.freeze([]);

export function toErrorFields(
  code: string,
  text: DescriptionSource,
  options: DomainErrorOptions<unknown>,
): ErrorFields {
  if (!isErrorCode(code))
    throwInvalidArgument('a code of the form <Entity>.<Type>, like "User.NotFound"', code);
  if (typeof text !== "string") throwInvalidArgument(`a description for ${code}`, text);
  if (typeof options !== "object" || !options) throwInvalidArgument(`an options object for ${code}`, options);
  const { category = "general", expose, transient, title, numericCode, path, cause, retryAfter } = options;
  if (typeof category !== "string" || !Object.hasOwn(CATEGORY_STATUS, category)) {
    throwInvalidArgument(`a category for ${code} (${Object.keys(CATEGORY_STATUS).join(", ")})`, category);
  }
  const status = toErrorStatus(options.status ?? CATEGORY_STATUS[category]);
  const assertOptional = <T>(name: string, type: string, value: T): T =>
    value === undefined || (typeof value === type && (type !== "number" || Number.isFinite(value)))
      ? value
      : throwInvalidArgument(`a ${type} as ${name} of ${code}`, value);
  if (retryAfter !== toValidSeconds(retryAfter))
    throwInvalidArgument(`a number from 0 as retryAfter of ${code}`, retryAfter);
  return {
    code,
    text,
    category,
    status,
    expose: (assertOptional("expose", "boolean", expose) ?? status.code < 500) && category !== "unexpected",
    transient: assertOptional("transient", "boolean", transient) ?? isTransientCategory(category),
    title: assertOptional("title", "string", title),
    numericCode: assertOptional("numericCode", "number", numericCode),
    path: path === undefined ? NO_PATH : toPath(path),
    cause,
    retryAfter,
  };
}

export function toPath(path: readonly PathSegment[]): readonly PathSegment[] {
  assertArray('a path like ["items", 0]', path);
  for (const segment of path) {
    if (typeof segment !== "string" && !Number.isFinite(segment))
      throwInvalidArgument("a string or number in a path", segment);
  }
  return Object.freeze([...path]);
}
