// The types that make the compiler infer and check the argument of `defineErrors`.

import type { DataOf, ErrorDefinition, HasData } from "./catalog-types";
import type { CheckCode } from "./error-code";
import type { ErrorTraits } from "./error-options";
import type { Schema } from "./standard-schema";

/**
 * An `ErrorDefinition` with no types for its callbacks. A signature here would stop `TypedCallbacks` from typing
 * their parameters.
 */
export type DefinitionWithoutCallbacks = {
  readonly [Option in keyof ErrorDefinition]: Option extends "description" | "retryAfter"
    ? unknown
    : ErrorDefinition[Option];
};

/**
 * Types the callbacks of each definition. Each `Data` is inferred from the schema, or from an annotated parameter.
 */
export type TypedCallbacks<Data> = {
  readonly [Name in keyof Data]: ErrorTraits & {
    readonly schema?: InferSchemaOutput<Data[Name]>;
    readonly description: string | ((data: Data[Name]) => string);
    readonly retryAfter?: number | ((data: Data[Name]) => number | undefined) | undefined;
  };
};

/**
 * Lets the compiler infer `Output` from a schema, and then evaluates to `unknown`. An ArkType schema is too deep to
 * intersect with anything else.
 */
type InferSchemaOutput<Output> = [Output] extends [unknown] ? unknown : Schema<unknown, Output>;

/**
 * Rejects a malformed name, a misspelled option, and an example or a callback that does not match the data. The
 * first condition makes TypeScript 5.4 infer the descriptions' return types before the checks need them.
 */
export type CheckDefinitions<Definitions> = (Definitions extends Record<string, ErrorDefinition>
  ? unknown
  : object) & {
  readonly [Name in keyof Definitions]: CheckEntry<Definitions[Name], CheckName<Name>>;
};

/** Checks one definition. Most have only plain options, and are accepted without a look at each option. */
type CheckEntry<Definition, NameCheck> = NameCheck extends string
  ? NameCheck
  : keyof Definition extends PlainOption
    ? unknown
    : {
        readonly [Option in keyof Definition]: Option extends "example"
          ? ExampleOf<Definition>
          : Option extends "schema" | "retryAfter"
            ? CheckCallback<Definition, Option extends "schema" ? "description" : "retryAfter">
            : Option extends keyof ErrorDefinition
              ? unknown
              : `'${Option & string}' is not an option of an error`;
      };

/** The options that do not depend on the data. */
type PlainOption = Exclude<keyof ErrorDefinition, "example" | "schema" | "retryAfter">;

/**
 * `unknown`, or a message for a malformed name. The condition is always true. It makes the compiler cache the answer,
 * so that a common name such as `NotFound` is checked only once.
 */
type CheckName<Name> = Name extends unknown
  ? CheckCode<`Entity.${Name & (string | number)}`, unknown>
  : never;

type NoDataMessage = "Only an error with a schema, or whose description is a function, has data";

type ExampleOf<Definition> = Definition extends HasData
  ? DeepReadonly<DataOf<Definition>>
  : Definition extends { readonly description: string }
    ? NoDataMessage
    : unknown;

type CheckCallback<Definition, Name extends string> =
  Definition extends Record<Name, (data: never) => void>
    ? Definition extends HasData
      ? Definition extends Record<Name, (data: DataOf<Definition>) => void>
        ? unknown
        : `The parameter of ${Name} does not match the data`
      : NoDataMessage
    : unknown;

type DeepReadonly<T> = unknown extends T
  ? T
  : T extends (...args: never) => unknown
    ? T
    : { readonly [K in keyof T]: DeepReadonly<T[K]> };
