import { RequestMethod, type Type } from "@nestjs/common";
import { METHOD_METADATA, PATH_METADATA } from "@nestjs/common/constants.js";
import { RouteParamtypes } from "@nestjs/common/enums/route-paramtypes.enum.js";
import type { Schema } from "@resultant/domain-abstractions/internal";
import type { EndpointDefinition } from "@resultant/endpoints";
import { OperationBuilder } from "@resultant/endpoints/internal";
import { type ErrorSource, listErrors } from "@resultant/errors";
import { toSettings } from "@resultant/http/internal";
import { getResultOptions, getSuccessStatuses } from "../pipeline/route-metadata";
import { getBuiltInErrors, getMetadataList, getRouteParameters } from "./built-in-errors";
import { type RouteDescription, toModelReference } from "./metadata";
import type { RouteContext } from "./route-descriptions";

const PRIMITIVE_TYPES = new Map<unknown, string>([
  [String, "string"],
  [Number, "number"],
  [Boolean, "boolean"],
]);

/**
 * Describes the responses of a route that has `@ApiResult`. It builds an equivalent endpoint contract, and describes
 * that contract's responses.
 */
export function describeRoute(
  route: RouteContext,
  errors: readonly ErrorSource[],
  type: Type | readonly [Type] | undefined,
): RouteDescription {
  const { name, handler, settings, components } = route;
  const hasUrlParameters = getRouteParameters(route, RouteParamtypes.QUERY, RouteParamtypes.PARAM).length > 0;
  const hasBody = getRouteParameters(route, RouteParamtypes.BODY).length > 0;
  const listedCodes = listErrors(errors).map(({ code }) => code);
  const builtInErrors = getBuiltInErrors(route).filter(({ code }) => !listedCodes.includes(code));

  const [model] = [type ?? []].flat();
  const modelSchema = model && toModelSchema(model);
  const bodySchema = modelSchema && Array.isArray(type) ? { type: "array", items: modelSchema } : modelSchema;
  const [status = 200, ...otherStatuses] = getSuccessStatuses(handler);
  const definition: EndpointDefinition = {
    method: Reflect.getMetadata(METHOD_METADATA, handler) === RequestMethod.GET ? "GET" : "POST",
    path: getExamplePath(route),
    status: [status, ...otherStatuses],
    errors: [...errors, ...builtInErrors],
    ...(bodySchema && { output: createSchemaStub(bodySchema) }),
    ...(hasUrlParameters && { query: createSchemaStub({ type: "object", properties: {} }) }),
    ...(hasBody && { body: createSchemaStub({}) }),
  };

  const routeSettings = toSettings(getResultOptions(handler), settings);
  const hasSecurity = getMetadataList(route, "swagger/apiSecurity").length > 0;
  const { responses } = new OperationBuilder(String(name), definition, routeSettings, components).describe(
    hasSecurity,
  );
  return { operation: { responses }, models: model && !PRIMITIVE_TYPES.has(model) ? [model] : [] };
}

const toModelSchema = (model: Type): object =>
  PRIMITIVE_TYPES.has(model) ? { type: PRIMITIVE_TYPES.get(model) } : toModelReference(model);

/** Returns the path that the example error responses show as their `instance`. */
function getExamplePath({ controller, handler }: RouteContext): `/${string}` {
  const paths = [controller, handler].map(
    (target) => [Reflect.getMetadata(PATH_METADATA, target) as string].flat()[0],
  );
  const segments = paths.join("/").match(/[\w:.-]+/g) ?? [];
  return `/${segments.join("/")}`;
}

/** Creates a Standard Schema whose only purpose is to provide `schema` as its JSON Schema. */
function createSchemaStub(schema: object): Schema {
  const jsonSchema = { input: () => schema, output: () => schema };
  const validate = () => ({ issues: [{ message: "Required" }] });
  return { "~standard": { version: 1, vendor: "@nestjs/swagger", validate, jsonSchema } } as Schema;
}
