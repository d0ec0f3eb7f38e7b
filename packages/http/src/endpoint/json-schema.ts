import type { Schema } from "@resultant/domain-abstractions/internal";

/** The members of JSON Schema that we read. */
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

export type Side = "input" | "output";

type Converter = Record<
  Side,
  (options: { target: string; libraryOptions?: object | undefined }) => JsonSchema
>;

/** A schema's own way to JSON Schema, if it has one (Standard JSON Schema). */
export const converterOf = (schema: Schema): Converter | undefined =>
  (schema["~standard"] as { jsonSchema?: Converter }).jsonSchema;

const DATE_TIME = { type: "string", format: "date-time" };

interface ZodNode {
  zodSchema: { _zod: { def: { type: string } } };
  jsonSchema: object;
}

/** Each library refuses a `Date` unless it is told what JSON makes of one. What else it cannot describe is left open. */
const LIBRARY_OPTIONS: Readonly<Record<string, object | undefined>> = {
  zod: {
    unrepresentable: "any",
    override: ({ zodSchema, jsonSchema }: ZodNode) =>
      zodSchema._zod.def.type === "date" && Object.assign(jsonSchema, DATE_TIME),
  },
  valibot: {
    errorMode: "ignore",
    overrideSchema: ({ valibotSchema }: { valibotSchema: { type: string } }) =>
      valibotSchema.type === "date" ? { ...DATE_TIME } : undefined,
  },
  arktype: {
    fallback: {
      date: ({ base }: { base: object }) => ({ ...base, ...DATE_TIME }),
      default: ({ base }: { base: object }) => base,
    },
  },
};

/** One side of a schema as it looks in JSON, or `undefined` where the schema offers no JSON Schema. */
export const jsonSchemaOf = (schema: Schema, side: Side): JsonSchema | undefined =>
  converterOf(schema)?.[side]({
    target: "draft-2020-12",
    libraryOptions: LIBRARY_OPTIONS[schema["~standard"].vendor],
  });

/** The plain schemas that `schema` is made of, through references and combinations. */
export function partsOf(
  schema: JsonSchema | boolean | undefined,
  root: JsonSchema,
  seen: Set<JsonSchema> = new Set(),
): JsonSchema[] {
  if (typeof schema !== "object" || seen.has(schema)) return [];
  seen.add(schema);
  const { $ref, anyOf = [], oneOf = [], allOf = [] } = schema;
  const inner = [...($ref === undefined ? [] : [resolve($ref, root)]), ...anyOf, ...oneOf, ...allOf];
  const isPlain = !inner.length || schema.type !== undefined || schema.properties !== undefined;
  return [...(isPlain ? [schema] : []), ...inner.flatMap((each) => partsOf(each, root, seen))];
}

export const DEFS = "#/$defs/";

/** The name of the definition that a reference points to. */
export const defName = (ref: string): string =>
  decodeURIComponent(ref.slice(DEFS.length)).replaceAll("~1", "/").replaceAll("~0", "~");

const resolve = (ref: string, root: JsonSchema): JsonSchema | undefined =>
  ref === "#" ? root : root.$defs?.[defName(ref)];

/** One member of an object's schema. */
export interface Field {
  readonly name: string;
  readonly schema: JsonSchema;
  readonly required: boolean;
}

/** The members that an object's schema declares. In a union, one is required only if every branch requires it. */
export function fieldsOf(root: JsonSchema): Field[] {
  const parts = partsOf(root, root);
  const names = new Set(parts.flatMap((part) => Object.keys(part.properties ?? {})));
  return Array.from(names, (name) => {
    const schemas = parts.flatMap(({ properties = {} }) =>
      Object.hasOwn(properties, name) ? [properties[name]!] : [],
    );
    const required = parts[root.allOf ? "some" : "every"]((part) => part.required?.includes(name));
    return { name, schema: schemas.length > 1 ? { anyOf: schemas } : schemas[0]!, required };
  });
}
