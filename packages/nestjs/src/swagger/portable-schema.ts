// `@nestjs/swagger` generates OpenAPI 3.0 unless the app asks for 3.1, and a route cannot find out which. This file
// rewrites schemas to a form that means the same in both versions. Keywords that 3.0 lacks are dropped, which can only
// make a schema accept more values.

type SchemaObject = Record<string, unknown>;

/** The keywords that are copied unchanged, because both versions have them. */
const PORTABLE_KEYWORDS = new Set([
  "type",
  "enum",
  "format",
  "title",
  "description",
  "default",
  "deprecated",
  "readOnly",
  "writeOnly",
  "discriminator",
  "$ref",
  "pattern",
  "minLength",
  "maxLength",
  "minimum",
  "maximum",
  "multipleOf",
  "minItems",
  "maxItems",
  "uniqueItems",
  "minProperties",
  "maxProperties",
  "required",
]);

/** Converts a JSON Schema 2020-12 to a form that is also valid in OpenAPI 3.0. */
export function toPortableSchema(jsonSchema: unknown): SchemaObject {
  if (typeof jsonSchema === "boolean") return jsonSchema ? {} : { not: {} };
  const schema = jsonSchema as SchemaObject;
  const { type, $ref } = schema;
  if (Array.isArray(type)) {
    return { anyOf: type.map((each: unknown) => toPortableSchema({ ...schema, type: each })) };
  }
  // OpenAPI 3.1 has no `nullable`, and 3.0 has no type "null".
  if (type === "null") return { enum: [null] };
  // OpenAPI 3.0 ignores all keywords next to a `$ref`, so the reference moves into `allOf`.
  if ($ref && Object.keys(schema).length > 1) {
    const siblings = Object.fromEntries(Object.entries(schema).filter(([keyword]) => keyword !== "$ref"));
    return toPortableSchema({ ...siblings, allOf: [{ $ref }, ...((schema.allOf as []) ?? [])] });
  }

  const portable = Object.fromEntries(
    Object.entries(schema).filter(([keyword]) => PORTABLE_KEYWORDS.has(keyword)),
  );
  for (const keyword of ["allOf", "anyOf", "oneOf"]) {
    if (schema[keyword]) portable[keyword] = (schema[keyword] as unknown[]).map(toPortableSchema);
  }
  if ("const" in schema) portable.enum = [schema.const];
  if (Array.isArray(schema.examples)) portable.example = schema.examples[0];
  if ((schema.required as unknown[] | undefined)?.length === 0) delete portable.required;
  if (schema.contentMediaType && schema.contentEncoding !== "base64") portable.format ??= "binary";
  return {
    ...portable,
    ...convertObjectKeywords(schema),
    ...convertArrayKeywords(schema),
    ...convertExclusions(schema),
  };
}

function convertObjectKeywords(schema: SchemaObject): SchemaObject {
  const { properties, additionalProperties, patternProperties } = schema;
  const converted: SchemaObject = {};
  if (properties !== undefined) {
    converted.properties = Object.fromEntries(
      Object.entries(properties ?? {}).map(([name, property]) => [name, toPortableSchema(property)]),
    );
  }
  if (additionalProperties !== undefined && !patternProperties) {
    converted.additionalProperties =
      additionalProperties === false ? false : toPortableSchema(additionalProperties);
  }
  return converted;
}

/** OpenAPI 3.0 has no tuples, and requires `items` on every array. */
function convertArrayKeywords({ type, items, prefixItems }: SchemaObject): SchemaObject {
  if (Array.isArray(prefixItems)) {
    const itemSchemas = [...(prefixItems as unknown[]), ...(items ? [items] : [])];
    return { items: { anyOf: itemSchemas.map(toPortableSchema) } };
  }
  return items !== undefined || type === "array" ? { items: toPortableSchema(items ?? true) } : {};
}

/**
 * Converts `not` and the exclusive bounds. An exclusive bound is a number in 3.1 and a boolean in 3.0, so it becomes
 * an inclusive bound plus a `not` for the boundary value.
 */
function convertExclusions({ exclusiveMinimum, exclusiveMaximum, not }: SchemaObject): SchemaObject {
  const converted: SchemaObject = {};
  if (exclusiveMinimum !== undefined) converted.minimum = exclusiveMinimum;
  if (exclusiveMaximum !== undefined) converted.maximum = exclusiveMaximum;

  const excluded: SchemaObject[] = [];
  const boundaries = [exclusiveMinimum, exclusiveMaximum].filter((boundary) => boundary !== undefined);
  if (boundaries.length > 0) excluded.push({ enum: boundaries });
  if (not !== undefined) excluded.push(toPortableSchema(not));
  if (excluded.length > 0) converted.not = excluded.length > 1 ? { anyOf: excluded } : excluded[0];
  return converted;
}
