import type { SecurityRequirements } from "../contract/definition";

/**
 * An OpenAPI 3.1 document, as plain data. It is a type alias, not an interface, so that it can be passed to tools
 * that take any `Record`.
 */
export type OpenApiDocument = {
  openapi: "3.1.0";
  info: { title: string; version: string; [member: string]: unknown };
  servers?: { url: string; description?: string }[];
  tags?: { name: string; description?: string; externalDocs?: { url: string; description?: string } }[];
  security?: SecurityRequirements;
  paths: Record<string, Partial<Record<"get" | "post" | "put" | "patch" | "delete", OperationObject>>>;
  components: { schemas: Record<string, SchemaObject>; securitySchemes?: Record<string, object> };
};

export type OperationObject = {
  operationId: string;
  summary?: string;
  description?: string;
  tags?: readonly string[];
  deprecated?: boolean;
  security?: SecurityRequirements;
  parameters?: ParameterObject[];
  requestBody?: { required: boolean; content: Record<string, MediaTypeObject> };
  responses: Record<string, ResponseObject>;
};

export type ParameterObject = {
  name: string;
  in: "path" | "query" | "header" | "cookie";
  required: boolean;
  description?: string;
  style?: "deepObject";
  explode?: boolean;
  /** In the JSON of a parameter that has `content`, the schema appears only there. */
  schema: SchemaObject;
  content?: Record<string, MediaTypeObject>;
};

export type ResponseObject = {
  description: string;
  headers?: Record<string, { required?: boolean; description?: string; schema: SchemaObject }>;
  content?: Record<string, MediaTypeObject>;
};

export type MediaTypeObject = {
  schema: SchemaObject;
  examples?: Record<string, { value: unknown }>;
  encoding?: Record<string, EncodingObject>;
};

export type EncodingObject = { contentType?: string; style?: "form" | "deepObject"; explode?: boolean };

/** A JSON Schema. */
type SchemaObject = Record<string, unknown>;
