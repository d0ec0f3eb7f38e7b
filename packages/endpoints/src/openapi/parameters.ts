import type { Schema } from "@resultant/domain-abstractions/internal";
import { withoutUndefined } from "@resultant/errors/internal";
import { hasBranchType, type JsonSchema, resolveSchemaRef, TextFields } from "@resultant/validation/internal";
import type { SchemaImporter } from "./components";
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
      return withoutUndefined<ParameterObject>({
        name,
        in: location,
        required: fields.isFieldRequired(name) && subschemas.some(({ required }) => required?.includes(name)),
        description: fieldSchema.description,
        ...(isNestedField(fields, name) && location === "query" && { style: "deepObject", explode: true }),
        schema: importSchema(fieldSchema),
      });
    });
}

/** Returns true if the field can be an object, or an array of objects or arrays. */
function isNestedField(fields: TextFields, name: string): boolean {
  const branches = fields.getFieldBranches(name);
  return branches.some(
    ({ type, rest }) =>
      type === "object" || (type === "array" && hasBranchType(rest?.() ?? [], "object", "array")),
  );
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
