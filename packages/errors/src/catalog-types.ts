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
export type EntryOf<Source> = Source extends readonly unknown[]
  ? EntryOfItem<Source[number]>
  : EntryOfItem<Source>;

/** The entry itself, or the entries of a catalog. */
type EntryOfItem<Item> = Item extends ErrorEntry ? Item : Item[keyof Item];

/**
 * The union of the errors of a catalog, an entry, or an array of either: `ErrorOf<typeof UserErrors>`. Or those of
 * a Result, an `AsyncResult`, a promise of one, or a function that returns one: `ErrorOf<typeof register>`.
 */
export type ErrorOf<Source> =
  // As a conditional type, it is shown as the errors themselves, and not as `ErrorOf` with the whole catalog.
  EntriesOrResults<Source> extends infer Entry ? ErrorOfEntry<Entry> : never;

/** Reduces any source to the entries or results in it. */
type EntriesOrResults<Source> = Source extends
  { readonly "~error": DomainError } | { readonly " ~errorType": DomainError }
  ? Source
  : Source extends (...args: never) => infer Returned
    ? Awaited<Returned>
    : Source extends PromiseLike<unknown>
      ? Awaited<Source>
      : EntryOf<Source>;

/** A result has its error type under `" ~errorType"`. A factory, and a result of an earlier release, use `"~error"`. */
type ErrorOfEntry<Entry> = Entry extends { readonly "~error": infer E extends DomainError }
  ? E
  : Entry extends { readonly " ~errorType": infer E extends DomainError }
    ? E
    : Entry extends DomainError
      ? Entry
      : never;

/**
 * The members of `E` that have the code of `Target`. If `E` can have any code, it is narrowed to the target's type.
 *
 * It and its two helpers avoid `infer`, and never use a checked type in the true branch. The compiler never sees such
 * types from two installed copies as identical, and `is` could then not be called on a union of both copies' errors.
 */
export type MatchingError<E extends DomainError, Target> = E extends unknown
  ? E["code"] extends CodeOf<Target>
    ? E
    : NarrowedToTarget<E, Target>
  : never;

type NarrowedToTarget<E extends DomainError, Target> = Target extends unknown
  ? [CodeOf<Target> & E["code"]] extends [never]
    ? never
    : "~error" extends keyof Target
      ? Target[keyof Target & "~error"]
      : "code" extends keyof Target
        ? Target
        : DomainError<Target & string, E["data"]>
  : never;

type CodeOf<Target> = Target extends unknown
  ? "code" extends keyof Target
    ? Target[keyof Target & "code"]
    : Target
  : never;

/**
 * What `defineErrors` returns. It maps over plain `keyof Definitions`, so that an editor links each entry to its
 * definition, with its doc comment.
 */
export type Catalog<Entity extends string, Definitions> = {
  readonly [Name in keyof Definitions]: Definitions[Name] extends HasData
    ? ErrorFactory<`${Entity}.${Name & string}`, DataOf<Definitions[Name]>, IsExposed<Definitions[Name]>>
    : DomainError<`${Entity}.${Name & string}`, undefined>;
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
