// Writes the same metadata as the decorators of `@nestjs/swagger`, so that this library never has to import it.

import type { Type } from "@nestjs/common";
import { COMPONENT_REF_PREFIX, type OperationObject } from "@resultant/endpoints/internal";
import { toPortableSchema } from "./portable-schema";

type Fields = Record<string, unknown>;

/** What a route adds to the OpenAPI document. */
export interface RouteDescription {
  readonly operation: Partial<OperationObject>;
  /** The DTO classes that the operation refers to. */
  readonly models?: readonly Type[];
}

/** Returns a `$ref` to the schema that `@nestjs/swagger` generates for a class. */
export function toModelReference(model: Type): Fields {
  const schemaOptions = Reflect.getOwnMetadata("swagger/apiSchema", model) as { name?: string }[] | undefined;
  return { $ref: COMPONENT_REF_PREFIX + (schemaOptions?.at(-1)?.name ?? model.name) };
}

/**
 * The metadata that the app's own decorators set on each handler. It is saved because a document can be built
 * twice.
 */
const appMetadataByHandler = new WeakMap<object, Fields>();

/**
 * Merges `description` into the Swagger metadata of `handler`. The app's own decorators take precedence. `schemas`
 * holds the named schemas that the description can refer to.
 */
export function writeSwaggerMetadata(
  handler: object,
  description: RouteDescription,
  schemas: Record<string, Fields>,
): void {
  const appMetadata = appMetadataByHandler.get(handler) ?? {};
  appMetadataByHandler.set(handler, appMetadata);
  function updateMetadata<Value>(name: string, merge: (fromApp: Value | undefined) => unknown): void {
    const key = `swagger/${name}`;
    if (!(key in appMetadata)) appMetadata[key] = Reflect.getMetadata(key, handler);
    Reflect.defineMetadata(key, merge(appMetadata[key] as Value | undefined), handler);
  }

  const {
    responses,
    parameters = [],
    security = [],
    tags = [],
    ...operation
  } = withPortableSchemas(description.operation);
  const schemaModels = [...findReferencedSchemas(description.operation, schemas)].map((name) =>
    createModelClass(name, toPortableSchema(schemas[name])),
  );
  const models = [...(description.models ?? []), ...schemaModels];

  updateMetadata<Type[]>("apiExtraModels", (fromApp = []) => [...fromApp, ...models]);
  updateMetadata<Record<string, Fields>>("apiResponse", (fromApp = {}) =>
    mergeResponses(responses!, fromApp),
  );
  if (Object.keys(operation).length > 0) {
    // `@ApiOperation` sets an empty summary by default, which must not replace the generated one.
    updateMetadata<Fields>("apiOperation", (fromApp = {}) => ({
      ...fromApp,
      ...operation,
      ...omitEmptyFields(fromApp),
    }));
  }
  if (parameters.length > 0) {
    updateMetadata<object[]>("apiParameters", (fromApp = []) => [...fromApp, ...parameters]);
  }
  if (security.length > 0) {
    updateMetadata<object[]>("apiSecurity", (fromApp) => fromApp ?? security);
  }
  if (tags.length > 0) {
    updateMetadata<string[]>("apiUseTags", (fromApp = []) => [...new Set([...tags, ...fromApp])]);
  }
}

const omitEmptyFields = (fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined && value !== ""));

function mergeResponses(generated: OperationObject["responses"], fromApp: Record<string, Fields>): Fields {
  // Nest's CLI plugin guesses a success response from the HTTP method and the return type. A guess has no description.
  const isGuess = (status: string): boolean => Number(status) < 400 && !fromApp[status]!.description;
  const onlyFromApp = Object.entries(fromApp).filter(
    ([status]) => !(status in generated) && !isGuess(status),
  );
  const merged = Object.entries(generated).map(([status, response]) => {
    const { description, headers, links, schema, content } = fromApp[status] ?? {};
    const allHeaders = headers && { ...response.headers, ...headers };
    const overrides = omitEmptyFields({ description, links, headers: allHeaders });
    const body = schema ? { schema, content: undefined } : omitEmptyFields({ content });
    return [status, omitEmptyFields({ ...response, ...overrides, ...body })];
  });
  return Object.fromEntries([...onlyFromApp, ...merged]) as Fields;
}

/** Returns a copy of a part of an operation, in which the schema of every parameter, header and body is portable. */
function withPortableSchemas<Part>(part: Part): Part {
  if (typeof part !== "object" || !part) return part;
  if (Array.isArray(part)) return part.map(withPortableSchemas) as Part;
  const entries = Object.entries(part).map(([key, value]: [string, unknown]) => {
    if (key === "schema") return [key, toPortableSchema(value)];
    // Examples are plain data, even if one of their fields is called "schema".
    if (key === "examples") return [key, value];
    return [key, withPortableSchemas(value)];
  });
  return Object.fromEntries(entries) as Part;
}

/** Returns the names of the schemas that `part` refers to, directly or through other schemas. */
function findReferencedSchemas(part: unknown, schemas: Fields, names = new Set<string>()): Set<string> {
  for (const match of JSON.stringify(part).matchAll(/"#\/components\/schemas\/([^"]+)"/g)) {
    const name = match[1]!;
    if (!Object.hasOwn(schemas, name) || names.has(name)) continue;
    names.add(name);
    findReferencedSchemas(schemas[name], schemas, names);
  }
  return names;
}

/**
 * Creates an empty class that stands for a schema, because a route can only add a named schema through a class. The
 * options of `@ApiSchema` replace the schema that would be generated from the class.
 */
function createModelClass(name: string, schema: Fields): Type {
  const model = class {};
  const schemaOptions = { type: undefined, properties: undefined, ...schema, name };
  Reflect.defineMetadata("swagger/apiSchema", [schemaOptions], model);
  return model;
}
