import type { Schema } from "@resultant/domain-abstractions/internal";
import type { SchemaSide } from "./shape";

/** A JSON Schema. Only the keywords that this library reads have a type. */
export interface JsonSchema {
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  description?: string;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema | boolean;
  patternProperties?: Record<string, JsonSchema>;
  items?: JsonSchema | boolean;
  prefixItems?: JsonSchema[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
  $ref?: string;
  $defs?: Record<string, JsonSchema>;
  [keyword: string]: unknown;
}

/**
 * The JSON Schema to write for each type that JSON lacks, such as `date`, keyed by `BranchType`. Without
 * substitutes, the libraries' converters throw on these types.
 */
export type TypeSubstitutes = Readonly<Record<string, JsonSchema | undefined>>;

const TARGET_DRAFT = "draft-2020-12";

type StandardConverter = Record<
  SchemaSide,
  (options: { target: string; libraryOptions?: object | undefined }) => JsonSchema
>;

/** Converts one side of a schema, or returns `undefined` if the schema does not implement Standard JSON Schema. */
export function convertWithStandardJsonSchema(
  schema: Schema,
  side: SchemaSide,
  libraryOptions?: object,
): JsonSchema | undefined {
  const converter = (schema["~standard"] as { jsonSchema?: StandardConverter }).jsonSchema;
  return converter?.[side]({ target: TARGET_DRAFT, libraryOptions });
}

export const DEFS_PREFIX = "#/$defs/";

/** Returns the name in `$defs` that a `$ref` points to, with its URI and JSON Pointer escapes decoded. */
export const getDefinitionName = (ref: string): string =>
  decodeURIComponent(ref.slice(DEFS_PREFIX.length)).replaceAll("~1", "/").replaceAll("~0", "~");

/** Returns the schema that a `$ref` points to: `root` itself, or one of its `$defs`. */
export const resolveSchemaRef = (ref: string, root: JsonSchema): JsonSchema | undefined =>
  ref === "#" ? root : root.$defs?.[getDefinitionName(ref)];
