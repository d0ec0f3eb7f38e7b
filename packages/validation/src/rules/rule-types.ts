// The types that check rules against a schema's output.
//
// A built-in rule does not know the schema. Its type only records the field names that it was given, and what it
// needs from them: `greaterThan("max", "min")` records `{ ordered: ["max", "min"] }`. `Rule<Fields>` lists the names
// that satisfy each need. So a rule can be declared separately, and is type-checked wherever it is used.

import type { DomainError } from "@resultant/errors";

/**
 * The return type of `greaterThan`, `rule` and the other rule functions. `Needs` records the fields that the rule
 * names. To annotate your own code, use `Rule`.
 */
export interface FieldRule<in Fields, out Needs, out E extends DomainError> {
  /** Exists only for the compiler. */
  readonly "~fields": (fields: Fields) => void;
  /** Exists only for the compiler. */
  readonly "~needs": Needs;
  /** The errors that this rule can report. Exists only for the compiler. */
  readonly "~error": E;
}

/**
 * A rule that can be applied to `Fields`, the output of a schema. The errors of an array `Rules` are
 * `Rules[number]["~error"]`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- unlike an alias, it keeps its name in declarations
export interface Rule<Fields, E extends DomainError = DomainError> extends FieldRule<
  Fields,
  AllowedRuleFields<Fields>,
  E
> {}

/** Any rule, whichever fields it is for. */
export type AnyRule = FieldRule<never, unknown, DomainError>;

/** For each need that a rule can have, the names in `Fields` that satisfy it. */
interface AllowedRuleFields<Fields> {
  /** Any field. */
  readonly field?: FieldEntry<Fields>[0];
  /** Two fields that can be put in order. */
  readonly ordered?: FieldNamePair<Fields, number | bigint> | FieldNamePair<Fields, Date | string>;
  /** Two fields that can be tested for equality. */
  readonly alike?:
    | FieldNamePair<Fields, number | bigint>
    | FieldNamePair<Fields, Date | string>
    | FieldNamePair<Fields, boolean>;
  /** A field, and a value that it can have. */
  readonly holds?: FieldEntry<Fields>;
}

type FieldNamePair<Fields, FieldType> = readonly [
  FieldNameOfType<FieldEntry<Fields>, FieldType>,
  FieldNameOfType<FieldEntry<Fields>, FieldType>,
];

/** The names of the entries whose value is a `FieldType` when it is present, or whose type is unknown. */
type FieldNameOfType<Entry, FieldType> = Entry extends readonly [infer Name, infer Value]
  ? unknown extends Value
    ? Name
    : [NonNullable<Value>] extends [FieldType]
      ? Name
      : never
  : never;

/**
 * The union of `[name, type]` for every field of `Fields`, including nested ones such as "price.max". It stops after
 * five levels, so that it also ends for a recursive type.
 */
type FieldEntry<Fields, Prefix extends string = "", Depth extends 0[] = []> = unknown extends Fields
  ? readonly [`${Prefix}${string}`, unknown]
  : Depth["length"] extends 5
    ? never
    : Fields extends LeafFieldValue
      ? never
      : {
          [Key in keyof Fields & string]-?: Key extends `${string}.${string}`
            ? never
            : | readonly [`${Prefix}${Key}`, Fields[Key]]
              | FieldEntry<Fields[Key], `${Prefix}${Key}.`, [...Depth, 0]>;
        }[keyof Fields & string];

/** The values whose members a dotted field name cannot refer to. */
type LeafFieldValue =
  ComparableValue | symbol | null | undefined | Iterable<unknown> | Blob | ((...args: never) => unknown);

/** A value that a built-in rule can compare. */
export type ComparableValue = string | number | bigint | boolean | Date;

/** An error, or a function that creates it. The function is called only on failure, with no arguments. */
export type LazyError<E extends DomainError> = E | (() => E);

/** The last argument of a built-in rule: a custom message or a custom error. */
export type RuleErrorOverride = string | LazyError<DomainError> | undefined;

/** The error that a built-in rule reports: the custom error if there is one, and otherwise an error with `Code`. */
export type BuiltInRuleError<CustomError, Code extends string> = CustomError extends infer E extends
  DomainError
  ? E
  : CustomError extends (() => infer E extends DomainError)
    ? E
    : DomainError<Code, { readonly field: string; readonly other: string }>;
