import type { CATEGORY_STATUS } from "./category";
import type { DomainError } from "./domain-error";
import type { ErrorTraits, RetryAfter } from "./error-options";
import type { OutputOf, Schema } from "./standard-schema";

/** The definition of one error in `defineErrors`. */
export interface ErrorDefinition extends ErrorTraits {
  /**
   * With a string, the catalog entry is a constant error, unless there is a `schema`. With a function of the
   * error's data, the entry is a factory.
   */
  readonly description: string | ((data: never) => string);
  /**
   * A synchronous Standard Schema for the data. It sets the factory's parameter type, and validates the data when
   * the error is received from another process.
   */
  readonly schema?: Schema | undefined;
  /** How many seconds to wait before a retry: a number, or a function of the data. */
  readonly retryAfter?: RetryAfter | undefined;
  /** Sample data for docs and OpenAPI. */
  readonly example?: unknown;
}

/**
 * The catalog entry of an error that has data. `Exposed` is `true` when the definition shows that the data is sent
 * to clients, so that a client's types can promise it.
 */
export interface ErrorFactory<Code extends string, Data, Exposed extends boolean = boolean> {
  (...data: undefined extends Data ? [data?: Data] : [data: Data]): DomainError<Code, Data>;
  readonly code: Code;
  /** For the compiler only. */
  readonly "~error": DomainError<Code, Data>;
  /** For the compiler only. */
  readonly "~exposed": Exposed;
}

/** A constant error or a factory. */
export type ErrorEntry = DomainError | { readonly code: string; readonly "~error": DomainError };

/** A catalog or a single entry. Every `errors` option takes an array of these. */
export type ErrorSource = ErrorEntry | { readonly [name: string]: ErrorEntry };

/** The union of the entries in a catalog, a single entry, or an array of either. */
export type EntryOf<Source> = Source extends ErrorEntry
  ? Source
  : Source extends readonly (infer Item)[]
    ? Item extends ErrorEntry
      ? Item
      : Item[keyof Item]
    : Source[keyof Source];

/**
 * The union of the errors of a catalog, an entry, or an array of either: `ErrorOf<typeof UserErrors>`. Or those of
 * a Result, an `AsyncResult`, a promise of one, or a function that returns one: `ErrorOf<typeof register>`.
 */
export type ErrorOf<Source> = ErrorOfEntry<EntriesOrResults<Source>>;

/** Reduces any source to the entries or results in it. Both keep their error type under `"~error"`. */
type EntriesOrResults<Source> = Source extends { readonly "~error": DomainError }
  ? Source
  : Source extends (...args: never) => infer Returned
    ? Awaited<Returned>
    : Source extends PromiseLike<unknown>
      ? Awaited<Source>
      : EntryOf<Source>;

type ErrorOfEntry<Entry> = Entry extends { readonly "~error": infer E extends DomainError }
  ? E
  : Entry extends DomainError
    ? Entry
    : never;

/**
 * The members of `E` that have the code of `Target`. If `E` can have any code, it is narrowed to the target's type.
 */
export type MatchingError<E extends DomainError, Target> = E extends unknown
  ? CodeOf<Target> extends infer Code extends string
    ? E["code"] extends Code
      ? E
      : Code extends E["code"]
        ? Target extends string
          ? DomainError<Code, E["data"]>
          : ErrorOfEntry<Target>
        : never
    : never
  : never;

type CodeOf<Target> = Target extends { readonly code: infer Code } ? Code : Target;

/** What `defineErrors` returns. */
export type Catalog<Entity extends string, Definitions> = {
  readonly [Name in keyof Definitions & string]: Definitions[Name] extends HasData
    ? ErrorFactory<`${Entity}.${Name}`, DataOf<Definitions[Name]>, IsExposed<Definitions[Name]>>
    : DomainError<`${Entity}.${Name}`, undefined>;
} & {};

export type HasData = { readonly description: (...data: never) => void } | { readonly schema: Schema };

export type DataOf<Definition> = Definition extends { readonly schema: infer DataSchema extends Schema }
  ? OutputOf<DataSchema>
  : Definition extends { readonly description: (...data: infer Parameters) => void }
    ? Parameters[0]
    : never;

/**
 * Computes `expose` from a definition's type, by the same rules as at run time. It is `boolean` if the type does
 * not tell.
 */
type IsExposed<Definition> = Definition extends { readonly category: "unexpected" }
  ? false
  : Definition extends { readonly expose: infer Expose extends boolean }
    ? Expose
    : StatusOf<Definition> extends infer Status extends number
      ? number extends Status
        ? boolean
        : `${Status}` extends `4${string}`
          ? true
          : false
      : boolean;

type StatusOf<Definition> = Definition extends { readonly status: infer Status }
  ? Status
  : Definition extends { readonly category: infer Category extends keyof typeof CATEGORY_STATUS }
    ? (typeof CATEGORY_STATUS)[Category]
    : 400;
