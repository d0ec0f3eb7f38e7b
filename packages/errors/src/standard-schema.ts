// These types are aliases and not interfaces because they are not exported: the compiler can write an alias out in
// a user's declarations.

import { throwInvalidArgument } from "./invalid-argument";

/**
 * The part of [Standard Schema](https://standardschema.dev) that the library uses. Zod, Valibot and ArkType
 * implement it.
 */
export type Schema<Input = unknown, Output = Input> = {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
    ) => StandardSchemaResult<Output> | Promise<StandardSchemaResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
};

export type StandardSchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

export type SchemaIssue = {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
};

/** The type that a schema accepts. */
export type InputOf<Source extends Schema> = NonNullable<Source["~standard"]["types"]>["input"];

/** The type that a schema produces. */
export type OutputOf<Source extends Schema> = NonNullable<Source["~standard"]["types"]>["output"];

export function assertStandardSchema(schema: Schema): void {
  if (typeof schema?.["~standard"]?.validate !== "function") {
    throwInvalidArgument("a Standard Schema, such as one from Zod, Valibot or ArkType", schema);
  }
}
