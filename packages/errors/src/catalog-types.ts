import type { CATEGORY_STATUS } from "./category";
import type { DomainError } from "./domain-error";
import type { CheckCode } from "./error-code";
import type { ErrorTraits } from "./error-options";

/** One declaration in `defineErrors`. */
export interface ErrorDefinition extends ErrorTraits {
  /** A text gives a constant error. A function of the error's data gives a factory. */
  readonly description: string | ((data: never) => string);
  /** Sample data for docs and OpenAPI. */
  readonly example?: unknown;
}

/**
 * The catalog entry of an error that carries data. `Exposed` is `true` when the declaration shows
 * that the data reaches outsiders, so that a receiver's types can promise it.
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

/** The entries of a catalog, an entry, or an array of either. */
export type EntryOf<Source> = Source extends ErrorEntry
  ? Source
  : Source extends readonly (infer Item)[]
    ? Item extends ErrorEntry
      ? Item
      : Item[keyof Item]
    : Source[keyof Source];

/** The union of the errors of a catalog, an entry, or an array of either: `ErrorOf<typeof UserErrors>`. */
export type ErrorOf<Source> = ErrorOfEntry<EntryOf<Source>>;

type ErrorOfEntry<Entry> = Entry extends { readonly "~error": infer E extends DomainError }
  ? E
  : Entry extends DomainError
    ? Entry
    : never;

/** The members of `E` that `target` selects. An open `DomainError` takes the target's own type. */
export type Matching<E extends DomainError, Target> = E extends unknown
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
  readonly [Name in keyof Definitions & string]: Definitions[Name] extends {
    readonly description: (...data: infer Parameters) => string;
  }
    ? ErrorFactory<`${Entity}.${Name}`, Parameters[0], IsExposed<Definitions[Name]>>
    : DomainError<`${Entity}.${Name}`, undefined>;
} & {};

/** The compiler's side of the default of `expose`: `boolean` where a declaration's types leave it open. */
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

/** Rejects a malformed name, a misspelled option and an example that does not fit the data. */
export type CheckDefinitions<Definitions> = {
  readonly [Name in keyof Definitions]: CheckCode<
    `Entity.${Name & (string | number)}`,
    {
      readonly [Option in keyof Definitions[Name]]: Option extends "example"
        ? ExampleOf<Definitions[Name]>
        : Option extends keyof ErrorDefinition
          ? unknown
          : `'${Option & string}' is not an option of an error`;
    }
  >;
};

type ExampleOf<Definition> = Definition extends { readonly description: (data: infer Data) => string }
  ? DeepReadonly<Data>
  : "Only an error whose description is a function has data";

type DeepReadonly<T> = unknown extends T
  ? T
  : T extends (...args: never) => unknown
    ? T
    : { readonly [K in keyof T]: DeepReadonly<T[K]> };
