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
  ? InputOf<MaybeSchema> extends WithoutUnknown
    ? InputOf<MaybeSchema>
    : ReplaceUnknown<InputOf<MaybeSchema>, OutputOf<MaybeSchema> | OutputBeforeTransform<MaybeSchema>>
  : Fallback;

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
 */
type ReplaceUnknown<Input, Output> = unknown extends Input
  ? [Output] extends [never]
    ? unknown
    : Output
  : Input extends WithoutUnknown
    ? Input
    : Input extends readonly (infer Item)[]
      ? Item[] extends Input
        ? Input extends unknown[]
          ? ReplaceUnknown<Item, PropertyOfUnion<Output, number>>[]
          : readonly ReplaceUnknown<Item, PropertyOfUnion<Output, number>>[]
        : { [Key in keyof Input]: ReplaceUnknown<Input[Key], PropertyOfUnion<Output, Key>> }
      : Input extends (...args: never) => unknown
        ? Input
        : { [Key in keyof Input]: ReplaceUnknown<Input[Key], PropertyOfUnion<Output, Key>> };

/** The type of `Key` in each member of the union that has it. */
type PropertyOfUnion<Union, Key> = Union extends unknown ? Union[Key & keyof Union] : never;

/**
 * Makes an output type deeply read-only. Entities often have read-only arrays, and a handler may return those because
 * the schema only reads them.
 */
export type ReadonlyOutput<T> = unknown extends T
  ? T
  : T extends string | number | boolean | Date | ((...args: never) => unknown)
    ? T
    : T extends readonly (infer Item)[]
      ? Item[] extends T
        ? // The compiler defers the item type only in this syntax, and a recursive type such as `z.json()` needs that.
          readonly ReadonlyOutput<Item>[]
        : { readonly [Key in keyof T]: ReadonlyOutput<T[Key]> }
      : { readonly [Key in keyof T]: ReadonlyOutput<T[Key]> };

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
