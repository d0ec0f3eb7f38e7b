import type { ErrorEntry, MatchingError } from "./catalog-types";
import { CATEGORY_STATUS, type ErrorCategory } from "./category";
import { deepEqual } from "./deep-equal";
import type { CheckCode } from "./error-code";
import { toErrorJson, type ErrorJson } from "./error-json";
import {
  type DomainErrorOptions,
  type ErrorFields,
  type DescriptionSource,
  toErrorFields,
  toPath,
} from "./error-options";
import { INSPECT, type InspectArguments, formatForInspect } from "./inspect";
import { brand, kindOf } from "./brand";
import { throwInvalidArgument } from "./invalid-argument";
import { findOrigin, type Origin } from "./origin";
import { CAUSE, HIDDEN_DATA, PRIVATE_FIELDS, RETRY_AFTER, TEXT } from "./private-fields";
import type { ResultStatus } from "./result-status";

/** One part of a path into the input: a field name or an array index. */
export type PathSegment = string | number;

/** Creates an error of one category, as `DomainError.notFound` does. */
type CategoryFactory = <const Code extends string, Data = undefined>(
  code: CheckCode<Code>,
  description: string,
  options?: Omit<DomainErrorOptions<Data>, "category">,
) => DomainError<Code, Data>;

/**
 * True on every error except a validation list and `Error.None`. It lets `Result.failure` check its argument with
 * one property read.
 */
export const IS_SINGLE_ERROR: unique symbol = Symbol();

/**
 * An expected failure, as a frozen value. It is not a native `Error` and captures no stack.
 * Most errors come from a catalog: see `defineErrors`.
 */
export class DomainError<const Code extends string = string, Data = unknown> {
  /**
   * For the compiler only. It is declared first, so that the compiler shows its name when a validation list is
   * assigned to a union of codes.
   */
  declare readonly " ~is a list: declare its type as ValidationError<YourErrors>"?:
    (Code & "Validation.Error") | undefined;
  /** `<Entity>.<Type>`, such as `"User.NotFound"`. */
  declare readonly code: Code;
  /** @internal */
  declare readonly [IS_SINGLE_ERROR]: boolean;
  /** @internal */
  declare readonly text: DescriptionSource;
  /** Typed details. They are public when the error is exposed. */
  declare readonly data: Data;
  declare readonly category: ErrorCategory;
  declare readonly status: ResultStatus;
  /** Whether the description and data may be sent to clients. Changing the status later does not change it. */
  declare readonly expose: boolean;
  /** Whether a retry may succeed. */
  declare readonly transient: boolean;
  /** How many seconds to wait before a retry. It is public, even if the error is hidden. */
  declare readonly retryAfter?: number | undefined;
  /** A short summary that is the same for every occurrence. */
  declare readonly title: string | undefined;
  /** A numeric code that users can quote to a support team. */
  declare readonly numericCode: number | undefined;
  /** The place in the input that the error is about. It is empty if the error is about the whole input. */
  declare readonly path: readonly PathSegment[];
  /** The exception or error that caused this one. It is never sent to clients. */
  declare readonly cause: unknown;
  /** Where the error was created. It is set only after `captureOrigins(true)`. */
  declare readonly origin: Origin | undefined;

  /** Throws a `TypeError` for a malformed code or option. */
  constructor(code: CheckCode<Code>, description: string, options: DomainErrorOptions<Data> = {}) {
    initializeError(this, toErrorFields(code, description, options), options.data);
  }

  /** A message for people. If the catalog defines it as a function, the function runs each time this is read. */
  get description(): string {
    return typeof this.text === "string" ? this.text : this.text(this.data as never);
  }

  /** Returns a copy with `segments` added to the start of its path. */
  at(...segments: PathSegment[]): this {
    return copyError(this, { path: toPath([...segments, ...this.path]) });
  }

  /** Returns a copy whose `cause` is the given exception or error. */
  withCause(cause: unknown): this {
    return copyError(this, { cause });
  }

  /** Returns true if this error has the code of the catalog entry, and narrows its type. */
  is<Self extends DomainError, Entry extends ErrorEntry>(
    this: Self,
    entry: Entry,
  ): this is MatchingError<Self, Entry>;
  /** Returns true if this error has the given code, and narrows its type. */
  is<Self extends DomainError, const Target extends ErrorEntry | string>(
    this: Self,
    code: Target,
  ): this is MatchingError<Self, Target>;
  // This method has overloads because the compiler compares those loosely enough to accept another installed copy's
  // errors.
  is(target: ErrorEntry | string): boolean {
    const code = typeof target === "string" ? target : target?.code;
    return this.code === (code ?? throwInvalidArgument("a code or a catalog's entry", target));
  }

  /**
   * Returns true if the code, description, category, status, data and path are equal. Cause and origin are ignored.
   */
  equals(other: unknown): boolean {
    const comparedFields = (e: DomainError): unknown[] => [
      e.description,
      e.category,
      e.status.code,
      e.data,
      e.path,
    ];
    return (
      isDomainError(other) &&
      this.code === other.code &&
      deepEqual(comparedFields(this), comparedFields(other))
    );
  }

  toString(): Code {
    return this.code;
  }

  /** Returns what a client may see: never the cause, and the description and data only if the error is exposed. */
  toJSON(): ErrorJson {
    return toErrorJson(this);
  }

  /** @internal */
  [INSPECT](...context: InspectArguments): string {
    const { code, description, status, data, path, errors, cause, origin } = this as this & {
      errors?: unknown;
    };
    return formatForInspect(
      "DomainError",
      {
        code,
        description,
        status: status.code,
        data,
        path: path.length ? path : undefined,
        errors,
        cause,
        origin,
      },
      ...context,
    );
  }

  /** Status 400. */
  declare static readonly general: CategoryFactory;
  /** Status 400. */
  declare static readonly validation: CategoryFactory;
  /** Status 401. */
  declare static readonly unauthorized: CategoryFactory;
  /** Status 403. */
  declare static readonly forbidden: CategoryFactory;
  /** Status 404. */
  declare static readonly notFound: CategoryFactory;
  /** Status 409. */
  declare static readonly conflict: CategoryFactory;
  /** Status 429, transient. */
  declare static readonly rateLimited: CategoryFactory;
  /** Status 500, hidden unless you expose it. */
  declare static readonly internal: CategoryFactory;
  /** Status 500, always hidden. */
  declare static readonly unexpected: CategoryFactory;
  /** Status 503, transient, hidden unless you expose it. */
  declare static readonly unavailable: CategoryFactory;
  /** Status 504, transient, hidden unless you expose it. */
  declare static readonly timeout: CategoryFactory;

  /** The `error` of a success. No failure can hold it. */
  declare static readonly None: DomainError<"Error.None", undefined>;

  /** What `Result.fromNullable` fails with when it is given no error. */
  declare static readonly NullValue: DomainError<"Error.NullValue", undefined>;

  /** Wraps any thrown value as a hidden `Error.Exception`, with that value as its cause. */
  static fromException(thrown: unknown): DomainError<"Error.Exception", undefined> {
    return DomainError.unexpected("Error.Exception", describeThrown(thrown), { cause: thrown });
  }
}

brand(DomainError, "error");
Object.defineProperty(DomainError.prototype, IS_SINGLE_ERROR, { value: true });
Object.defineProperties(DomainError.prototype, PRIVATE_FIELDS);
for (const category of Object.keys(CATEGORY_STATUS) as ErrorCategory[]) {
  (DomainError as Record<ErrorCategory, CategoryFactory>)[category] = (code, description, options) =>
    new DomainError(code, description, { ...options, category });
}
Object.assign(DomainError, {
  None: new DomainError("Error.None", ""),
  NullValue: new DomainError("Error.NullValue", "A value is required"),
});

export const isDomainError = (value: unknown): value is DomainError => kindOf(value) === "error";

/**
 * Sets the fields of a new error and freezes it. The order is fixed, so that all errors have the same shape in V8.
 */
export function initializeError(error: object, fields: ErrorFields, data: unknown): void {
  const self = error as Record<keyof ErrorFields | "data" | symbol, unknown>;
  self.code = fields.code;
  self[TEXT] = fields.text;
  self.data = data;
  self.category = fields.category;
  self.status = fields.status;
  self.expose = fields.expose;
  self.transient = fields.transient;
  self.title = fields.title;
  self.numericCode = fields.numericCode;
  self.path = fields.path;
  if (fields.cause !== undefined) self[CAUSE] = fields.cause;
  if (fields.retryAfter !== undefined) self[RETRY_AFTER] = fields.retryAfter;
  freezeError(self, findOrigin?.());
}

function freezeError<E extends Partial<Record<"code" | "expose" | "data", unknown>>>(
  error: E,
  origin: Origin | undefined,
): E {
  if (!error.expose && error.data !== undefined) (error as Record<symbol, unknown>)[HIDDEN_DATA] = error.data;
  if (error.code === "Error.None") Object.defineProperty(error, IS_SINGLE_ERROR, { value: false });
  // The origin is not enumerable, so that it affects neither equality nor JSON.
  if (origin) Object.defineProperty(error, "origin", { value: origin });
  return Object.freeze(error);
}

/**
 * A second constructor of `DomainError` that skips validation, for fields that `defineErrors` has validated
 * already.
 */
export const ErrorFromFields = function (this: object, fields: ErrorFields, data: unknown) {
  initializeError(this, fields, data);
} as unknown as new (fields: ErrorFields, data: unknown) => DomainError;
ErrorFromFields.prototype = DomainError.prototype;

/** Returns a copy of the error, of the same class, with some fields changed. */
export function copyError<E extends DomainError>(error: E, changes: object): E {
  const copy = Object.create(Object.getPrototypeOf(error) as object) as E;
  return freezeError(Object.assign(copy, error, changes), error.origin ?? findOrigin?.());
}

/**
 * Returns the full message of any thrown value, including hidden text, so it must not be sent to clients. It never
 * throws.
 */
export function describeThrown(thrown: unknown): string {
  try {
    if (kindOf(thrown) === "exception") {
      const { error } = thrown as { error: DomainError };
      return `${error.code}: ${error.description}`;
    }
    return String((thrown as Error | undefined)?.message || thrown);
  } catch {
    return "An exception occurred";
  }
}
