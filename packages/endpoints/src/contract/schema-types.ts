// The types that a caller and a handler get from a contract's schemas. If a contract does not have a member, such as
// `query`, then `Definition["query"]` is `unknown`, and these types use their `Fallback`.

import type { InputOf, OutputOf, Schema } from "@resultant/domain-abstractions/internal";
import type { EndpointDefinition } from "./definition";

/** The output type of a schema, or `Fallback` if there is no schema. */
export type SchemaOutputOr<MaybeSchema, Fallback> = MaybeSchema extends Schema
  ? OutputOf<MaybeSchema>
  : Fallback;

/** The type that a caller passes for a schema, or `Fallback` if there is no schema. */
export type CallerInputOr<MaybeSchema, Fallback> = MaybeSchema extends Schema
  ? CallerInput<MaybeSchema>
  : Fallback;

/** It is separate from the fallback, so that the compiler evaluates it once for each schema. */
type CallerInput<Source extends Schema> =
  InputOf<Source> extends WithoutUnknown
    ? InputOf<Source>
    : ReplaceUnknown<InputOf<Source>, OutputOf<Source> | OutputBeforeTransform<Source>, Source>;

/** Data with no `unknown` anywhere in it. Most input types match, and this test is cheaper than rebuilding them. */
type WithoutUnknown =
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | Date
  | Blob
  | readonly WithoutUnknown[]
  | { readonly [name: string]: WithoutUnknown };

/** A transform may rename fields, so its output can lack the input's names. Zod keeps the original schema in `in`. */
type OutputBeforeTransform<MaybePipe> = MaybePipe extends { readonly in: infer Source }
  ? SchemaOutputOr<Source, never>
  : never;

/**
 * Replaces each `unknown` in `Input` with the type at the same position in `Output`. A schema that coerces, such as
 * `z.coerce.number()`, has the input type `unknown`, which would let a caller pass anything.
 * `Source` is the schema at that position, if it is known.
 */
type ReplaceUnknown<Input, Output, Source> = unknown extends Input
  ? [Output] extends [never]
    ? unknown
    : CoercedInput<FirstZodStep<Source>, Output>
  : Input extends WithoutUnknown
    ? Input
    : Input extends readonly (infer Item)[]
      ? Item[] extends Input
        ? Input extends unknown[]
          ? ReplaceUnknown<Item, PropertyOfUnion<Output, number>, ZodChild<Source, number>>[]
          : readonly ReplaceUnknown<Item, PropertyOfUnion<Output, number>, ZodChild<Source, number>>[]
        : {
            [Key in keyof Input]: ReplaceUnknown<
              Input[Key],
              PropertyOfUnion<Output, Key>,
              ZodChild<Source, Key>
            >;
          }
      : Input extends (...args: never) => unknown
        ? Input
        : {
            [Key in keyof Input]: ReplaceUnknown<
              Input[Key],
              PropertyOfUnion<Output, Key>,
              ZodChild<Source, Key>
            >;
          };

/**
 * If `Step` coerces, a caller passes the type that it coerces to, and not what a later transform returns. An output
 * that is sent as a single value is allowed too, because it is coerced like any other.
 */
type CoercedInput<Step, Output> = [Step] extends [never]
  ? Output
  : [Step] extends [ZodSchemaWith<{ type: "string" | "number" | "bigint" | "boolean" | "date" }>]
    ? SchemaOutputOr<Step, never> | Extract<Output, SingleValue>
    : Output;

type SingleValue = string | number | bigint | boolean | null | undefined | { toJSON(): unknown };

/** A schema of Zod 4 or `zod/mini`. */
interface ZodSchemaWith<Definition> {
  readonly _zod: { readonly def: Definition };
}

/** The schema that gets the value first, inside wrappers such as `optional` and before any transform. */
type FirstZodStep<Source> =
  Source extends ZodSchemaWith<{ innerType: infer Inner } | { in: infer Inner }>
    ? FirstZodStep<Inner>
    : Source;

/** The schema of one field or item, or `never` if it is not known. */
type ZodChild<Source, Key> =
  Source extends ZodSchemaWith<infer Definition>
    ? Definition extends { shape: infer Members } | { items: infer Members }
      ? Members[Key & keyof Members]
      : Definition extends { element: infer Child } | { valueType: infer Child }
        ? Child
        : Definition extends
              { innerType: infer Inner } | { in: infer Inner } | { options: readonly (infer Inner)[] }
          ? ZodChild<Inner, Key>
          : never
    : never;

/** The type of `Key` in each member of the union that has it. */
type PropertyOfUnion<Union, Key> = Union extends unknown ? Union[Key & keyof Union] : never;

/**
 * Makes an output type deeply read-only. Entities often have read-only arrays, and a handler may return those because
 * the schema only reads them.
 */
export type ReadonlyOutput<T> = unknown extends T
  ? T
  : T extends UnchangedOutput
    ? T
    : T extends readonly unknown[]
      ? T[number][] extends T
        ? // The compiler defers the item type only in this syntax, and a recursive type such as `z.json()` needs that.
          readonly ReadonlyOutput<T[number]>[]
        : { readonly [Key in keyof T]: ReadonlyOutput<T[Key]> }
      : { readonly [Key in keyof T]: ReadonlyOutput<T[Key]> };

type UnchangedOutput = string | number | boolean | Date | ((...args: never) => unknown);

/** The union of the parameter names in a path. */
export type ParamNames<Path> = Path extends `${string}/:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Name | ParamNames<`/${Tail}`>
    : Rest
  : never;

/**
 * An object with a `Value` for each parameter in the endpoint's path. `& {}` makes an editor show the parameters, and
 * not the whole contract.
 */
export type PathParams<Definition extends EndpointDefinition, Value> = {
  [Name in ParamNames<Definition["path"]>]: Value;
} & {};

/** The path parameters that a caller passes to `url` or to the client. */
export type CallerParams<Definition extends EndpointDefinition> = CallerInputOr<
  Definition["params"],
  PathParams<Definition, string | number>
>;
