// The types that check rules against a schema's output.
//
// A built-in rule knows no schema. Its type only records the names that it was given, under what it
// needs them to be, and `Rule<Fields>` lists the names that fit. So a rule can be declared on its own,
// and is checked wherever it is used.

import type { DomainError } from "@resultant/errors";

/**
 * What `greaterThan`, `rule` and the others return. `Needs` records the fields that it names.
 * To annotate your own code, use `Rule`.
 */
export interface FieldRule<in Fields, out Needs, out E extends DomainError> {
  /** For the compiler only. */
  readonly "~fields": (fields: Fields) => void;
  /** For the compiler only. */
  readonly "~needs": Needs;
  /** The errors that this rule can give. For the compiler only. */
  readonly "~error": E;
}

/** A rule that fits `Fields`, a schema's output. Of an array `Rules`, the errors are `Rules[number]["~error"]`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- unlike an alias, it keeps its name in declarations
export interface Rule<Fields, E extends DomainError = DomainError> extends FieldRule<
  Fields,
  Fits<Fields>,
  E
> {}

/** A rule for any fields. */
export type AnyRule = FieldRule<never, unknown, DomainError>;

interface Fits<Fields> {
  /** Any field. */
  readonly field?: EntryOf<Fields>[0];
  /** Two fields that have an order. */
  readonly ordered?: Pair<Fields, number | bigint> | Pair<Fields, Date | string>;
  /** Two fields that can be equal. */
  readonly alike?: Pair<Fields, number | bigint> | Pair<Fields, Date | string> | Pair<Fields, boolean>;
  /** A field, and a value that it can have. */
  readonly holds?: EntryOf<Fields>;
}

type Pair<Fields, Kind> = readonly [Named<EntryOf<Fields>, Kind>, Named<EntryOf<Fields>, Kind>];

/** The names of the fields that hold a `Kind` when they are present. */
type Named<Entry, Kind> = Entry extends readonly [infer Name, infer Value]
  ? unknown extends Value
    ? Name
    : [NonNullable<Value>] extends [Kind]
      ? Name
      : never
  : never;

/** Each dotted name in `T`, with its type. The depth is bounded, so that a recursive type ends. */
type EntryOf<T, Prefix extends string = "", Depth extends 0[] = []> = unknown extends T
  ? readonly [`${Prefix}${string}`, unknown]
  : Depth["length"] extends 5
    ? never
    : T extends Leaf
      ? never
      : {
          [Key in keyof T & string]-?: Key extends `${string}.${string}`
            ? never
            : readonly [`${Prefix}${Key}`, T[Key]] | EntryOf<T[Key], `${Prefix}${Key}.`, [...Depth, 0]>;
        }[keyof T & string];

/** What a dotted name does not lead into. */
type Leaf = Scalar | symbol | null | undefined | Iterable<unknown> | Blob | ((...args: never) => unknown);

/** What a built-in rule can compare. */
export type Scalar = string | number | bigint | boolean | Date;

/** An error, or a function that makes it. The function is called only on failure, with no argument. */
export type LazyError<E extends DomainError> = E | (() => E);

/** The last argument of a built-in rule: a message of your own, or an error of your own. */
export type Override = string | LazyError<DomainError> | undefined;

/** The error that a built-in rule gives, with or without an override. */
export type Reported<Given, Code extends string> = Given extends infer E extends DomainError
  ? E
  : Given extends (() => infer E extends DomainError)
    ? E
    : DomainError<Code, { readonly field: string; readonly other: string }>;
