import type { Schema } from "@resultant/domain-abstractions/internal";
import { withoutUndefined } from "@resultant/errors/internal";
import { type JsonSchema, resolveSchemaRef, TextFields } from "@resultant/validation/internal";
import type { SchemaImporter } from "./components";
import { getQueryEncoding } from "./field-encoding";
import type { ParameterObject } from "./openapi-document";

/**
 * OpenAPI says that header parameters with these names are ignored, because `security` and the media types cover
 * them.
 */
const RESERVED_HEADER = /^(authorization|accept|content-type)$/i;

/** Returns an OpenAPI parameter for each field of `schema`. `root` is the same schema converted to JSON Schema. */
export function describeParameters(
  schema: Schema,
  root: JsonSchema,
  location: ParameterObject["in"],
  importSchema: SchemaImporter,
): ParameterObject[] {
  const fields = new TextFields(schema);
  const subschemas = collectSubschemas(root, root, new Set());
  const names = new Set(subschemas.flatMap(({ properties = {} }) => Object.keys(properties)));
  return [...names]
    .filter((name) => location !== "header" || !RESERVED_HEADER.test(name))
    .map((name) => {
      // Several members of a union can declare the same field.
      const fieldSchemas = subschemas.flatMap(({ properties = {} }): JsonSchema[] =>
        Object.hasOwn(properties, name) ? [properties[name]!] : [],
      );
      const fieldSchema: JsonSchema = fieldSchemas.length > 1 ? { anyOf: fieldSchemas } : fieldSchemas[0]!;
      const encoding = location === "query" ? getQueryEncoding(fields.getFieldBranches(name)) : undefined;
      const parameter = withoutUndefined<ParameterObject>({
        name,
        in: location,
        required: fields.isFieldRequired(name) && subschemas.some(({ required }) => required?.includes(name)),
        description: fieldSchema.description,
        ...(encoding === "deepObject" && { style: "deepObject", explode: true }),
        schema: importSchema(fieldSchema),
      });
      return encoding === "json" ? toJsonParameter(parameter) : parameter;
    });
}

/**
 * OpenAPI allows a parameter to have `schema` or `content`, but not both. `schema` stays as a property that is not
 * enumerable, because programs read it from every `ParameterObject`.
 */
function toJsonParameter(parameter: ParameterObject): ParameterObject {
  const content = { "application/json": { schema: parameter.schema } };
  return Object.defineProperty({ ...parameter, content }, "schema", { enumerable: false });
}

/** Returns `schema` and every schema that it includes through `$ref`, `anyOf`, `oneOf` or `allOf`. */
function collectSubschemas(
  schema: JsonSchema | undefined,
  root: JsonSchema,
  visited: Set<JsonSchema>,
): JsonSchema[] {
  if (typeof schema !== "object" || visited.has(schema)) return [];
  visited.add(schema);
  const { $ref, anyOf = [], oneOf = [], allOf = [] } = schema;
  const children = [
    $ref === undefined ? undefined : resolveSchemaRef($ref, root),
    ...anyOf,
    ...oneOf,
    ...allOf,
  ];
  return [schema, ...children.flatMap((child) => collectSubschemas(child, root, visited))];
}
