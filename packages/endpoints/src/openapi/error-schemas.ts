// The JSON Schemas of error bodies, for the built-in formats and for a custom one.

import type { ErrorDeclaration } from "@resultant/errors";
import type { ErrorFormat } from "@resultant/http";
import { isJsonType, isStandardSchema, type Settings } from "@resultant/http/internal";
import { schemaAccepts, type JsonSchema } from "@resultant/validation/internal";
import { type ComponentRegistry, requireJsonSchema } from "./components";

const STRING = { type: "string" };
const INTEGER = { type: "integer" };

/** The optional properties that both a problem and an item in its list of errors have. */
const DETAIL_PROPERTIES = {
  pointer: { ...STRING, description: "Where in the input, as a JSON Pointer fragment" },
  data: {},
  numericCode: { type: "number" },
};

const toObjectSchema = (properties: Record<string, JsonSchema>, required: readonly string[]): JsonSchema => ({
  type: "object",
  properties,
  required: [...required],
});

/** The schema of the `data` in an error's response. */
export interface ErrorDataSchema {
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

/** Returns `undefined` if the error has no schema, or if it is not exposed and so never sends its data. */
export function describeErrorData(
  { code, schema, expose }: ErrorDeclaration,
  components: ComponentRegistry,
): ErrorDataSchema | undefined {
  if (!schema || !expose) return undefined;
  const root = requireJsonSchema(schema, "output", `the data of ${code}`);
  const importSchema = components.createImporter(root, `${code}_data`);
  return { schema: importSchema(root), isRequired: !schemaAccepts(schema, undefined) };
}

/** Returns the schema that every error body has in a user-defined format. */
export function describeCustomFormat(
  { schema, mediaType }: ErrorFormat,
  components: ComponentRegistry,
): JsonSchema {
  if (!schema) return isJsonType(mediaType) ? {} : { type: "string" };
  // The server does not run this schema, so the body that it sends has the schema's input type.
  const root = isStandardSchema(schema)
    ? requireJsonSchema(schema, "input", "the format")
    : (schema as JsonSchema);
  const importSchema = components.createImporter(root, "ErrorBody");
  return importSchema(root.$ref ? root : { $ref: "#" });
}

/** Returns the name of the property that holds the error code in a built-in format. */
export const getCodeProperty = ({ format }: Settings): string =>
  format === "envelope" ? "responseType" : "code";

/**
 * Returns the schema of an error body in a built-in format. It has a variant for each code, with its data if that
 * is known.
 */
export function describeBuiltInFormat(
  dataByCode: ReadonlyMap<string, ErrorDataSchema | undefined>,
  settings: Settings,
  components: ComponentRegistry,
): JsonSchema {
  const propertyName = getCodeProperty(settings);
  const commonSchema = describeCommonProperties(settings, components);
  const variants = Array.from(dataByCode, ([code, data]) => {
    const { properties, required = [] } = data ? describeDataProperty(data, settings) : {};
    const codeSchema = { ...STRING, enum: [code] };
    const specificSchema = toObjectSchema({ [propertyName]: codeSchema, ...properties }, [
      propertyName,
      ...required,
    ]);
    const name = code === "Validation.Error" ? "ErrorList" : `${code}_problem`;
    return { code, reference: components.add(name, { allOf: [commonSchema, specificSchema] }) };
  });
  if (variants.length === 1) return variants[0]!.reference;
  const mapping = Object.fromEntries(variants.map(({ code, reference }) => [code, reference.$ref]));
  return { oneOf: variants.map(({ reference }) => reference), discriminator: { propertyName, mapping } };
}

/** Returns the schema of a body that has the error's data in `data`, or in `result.data` for an envelope. */
function describeDataProperty({ schema, isRequired }: ErrorDataSchema, { format }: Settings): JsonSchema {
  const parent = toObjectSchema({ data: schema }, isRequired ? ["data"] : []);
  if (format !== "envelope") return parent;
  // An envelope's `result` is `null` if the error has no details.
  return toObjectSchema({ result: { ...parent, type: isRequired ? "object" : ["object", "null"] } }, [
    "result",
  ]);
}

/** Registers the schema that the bodies of all errors share, and returns a reference to it. */
export function describeCommonProperties(settings: Settings, components: ComponentRegistry): JsonSchema {
  const listProperties = {
    errors: describeErrorList(settings, components),
    omitted: { ...INTEGER, description: "How many more errors there were" },
  };
  const idProperty = settings.requestId
    ? { requestId: { ...STRING, description: "Identifies the request in the server's logs" } }
    : undefined;
  if (settings.format === "plain") {
    const properties = { code: STRING, message: STRING, ...listProperties, ...idProperty };
    return components.add("Error", toObjectSchema(properties, ["code", "message"]));
  }
  if (settings.format === "envelope") {
    const result = { type: ["object", "null"], properties: { pointer: STRING, data: {}, ...listProperties } };
    return components.add("ErrorEnvelope", describeEnvelope(result, idProperty));
  }
  const uri = { ...STRING, format: "uri-reference" };
  const properties = {
    type: uri,
    title: STRING,
    status: INTEGER,
    detail: STRING,
    instance: uri,
    code: STRING,
    ...DETAIL_PROPERTIES,
    ...listProperties,
    ...idProperty,
  };
  return components.add("ProblemDetails", toObjectSchema(properties, ["type", "title", "status", "code"]));
}

/** Returns the schema of an envelope whose `result` has the given schema. */
export function describeEnvelope(
  result: JsonSchema,
  optionalProperties?: Record<string, JsonSchema>,
): JsonSchema {
  const properties = { responseCode: INTEGER, responseType: STRING, responseMessage: STRING, result };
  return toObjectSchema({ ...properties, ...optionalProperties }, Object.keys(properties));
}

/** Returns the schema of the `errors` property, which holds the validation errors. */
function describeErrorList(settings: Settings, components: ComponentRegistry): JsonSchema {
  if (settings.validationFormat === "map")
    return { type: "object", additionalProperties: { type: "array", items: STRING } };
  const item = toObjectSchema({ code: STRING, detail: STRING, ...DETAIL_PROPERTIES }, ["code", "detail"]);
  return { type: "array", items: components.add("ProblemError", item) };
}
