import { type ErrorSource, listErrors } from "@resultant/errors";
import { assertArray, throwInvalidArgument, withoutUndefined } from "@resultant/errors/internal";
import type { ErrorFormat, HttpOptions } from "@resultant/http";
import { toSettings } from "@resultant/http/internal";
import { type Implementation, listEndpoints } from "../contract/define-endpoint";
import { mergeSecurity } from "../contract/define-guard";
import {
  type EndpointDefinition,
  formatRoute,
  type Method,
  methodOf,
  type SecurityRequirements,
} from "../contract/definition";
import { removeParamNames } from "../contract/route-path";
import { ComponentRegistry } from "./components";
import type { OpenApiDocument } from "./openapi-document";
import { OperationBuilder } from "./operation";

/**
 * The options of `toOpenApi`. Include the options that you pass to the adapter, so that the document describes
 * what the server sends.
 */
export interface OpenApiOptions<Format = never> extends HttpOptions<never, Format> {
  readonly info: OpenApiDocument["info"];
  readonly servers?: OpenApiDocument["servers"] | undefined;
  /** Describes the `tags` of the endpoints, in the order in which they are shown. */
  readonly tags?: Readonly<OpenApiDocument["tags"]> | undefined;
  /** The security schemes that `security` can refer to, such as `{ bearer: { type: "http", scheme: "bearer" } }`. */
  readonly securitySchemes?: Readonly<Record<string, object>> | undefined;
  /** The security requirements of every endpoint that does not declare its own. */
  readonly security?: SecurityRequirements | undefined;
  /** The catalogs and entries that any endpoint can respond with, such as those that `mapThrown` returns. */
  readonly errors?: readonly ErrorSource[] | undefined;
}

/**
 * Generates an OpenAPI 3.1 document from an object of contracts, such as `{ getUser }`. Pass an implementation instead
 * of its contract to include the effect of its own options. Throws a `TypeError` if a schema cannot be converted to
 * JSON Schema.
 */
export function toOpenApi(endpoints: object, options: OpenApiOptions<ErrorFormat>): OpenApiDocument {
  const { info, servers, tags, securitySchemes, security, errors = [], ...httpOptions } = options ?? {};
  if (typeof info?.title !== "string" || typeof info.version !== "string")
    throwInvalidArgument("{ title, version } as info", info);
  if (tags !== undefined) checkTags(tags);
  // This call only validates the errors.
  listErrors(errors);
  const sharedSettings = toSettings(httpOptions);
  const components = new ComponentRegistry();
  const paths: OpenApiDocument["paths"] = {};
  const checkConflicts = createConflictCheck();

  for (const [name, endpoint] of listEndpoints(endpoints)) {
    const { definition } = endpoint;
    const operationId = definition.operationId ?? name;
    const requirements = definition.security ?? security ?? [];
    checkConflicts(definition, operationId);
    checkSecuritySchemes(requirements, securitySchemes, definition);
    const settings = toSettings(
      { ...(endpoint as Partial<Implementation>).options, middleware: undefined } as object,
      sharedSettings,
    );
    const pathItem = (paths[definition.path.replace(/:(\w+)/g, "{$1}")] ??= {});
    const method = methodOf(definition).toLowerCase() as Lowercase<Method>;
    const builder = new OperationBuilder(operationId, definition, settings, components, errors);
    pathItem[method] = builder.describe(isSecuredByMiddleware(definition, requirements));
  }

  return withoutUndefined<OpenApiDocument>({
    openapi: "3.1.0",
    info,
    servers,
    tags: tags && [...tags],
    security,
    paths,
    components: { schemas: components.schemas, ...(securitySchemes && { securitySchemes }) },
  });
}

/**
 * Returns true if the endpoint requires more authentication than its guards declare. Middleware must then enforce it,
 * and its 401 is not in the contract. A guard lists its own errors.
 */
function isSecuredByMiddleware(
  { guards = [] }: EndpointDefinition,
  requirements: SecurityRequirements,
): boolean {
  const ofGuards = mergeSecurity(guards.map((guard) => guard.definition));
  if (!ofGuards) return requirements.length > 0;
  const satisfies = (
    granted: SecurityRequirements[number],
    required: SecurityRequirements[number],
  ): boolean =>
    Object.entries(required).every(
      ([scheme, scopes]) =>
        Object.hasOwn(granted, scheme) && scopes.every((scope) => granted[scheme]!.includes(scope)),
    );
  return ofGuards.some((granted) => !requirements.some((required) => satisfies(granted, required)));
}

/** Returns a function that throws if an endpoint conflicts with an earlier one in a way that OpenAPI does not allow. */
function createConflictCheck(): (definition: EndpointDefinition, operationId: string) => void {
  const byRoute = new Map<string, EndpointDefinition>();
  const byOperationId = new Map<string, EndpointDefinition>();
  const byPath = new Map<string, EndpointDefinition>();

  return (definition, operationId) => {
    const throwConflict = (earlier: EndpointDefinition, problem: string): never => {
      throw new TypeError(`${formatRoute(earlier)} and ${formatRoute(definition)} ${problem}.`);
    };
    const routeKey = removeParamNames(formatRoute(definition));
    const sameRoute = byRoute.get(routeKey);
    if (sameRoute) throwConflict(sameRoute, "are the same route");
    byRoute.set(routeKey, definition);

    const sameId = byOperationId.get(operationId);
    if (sameId) throwConflict(sameId, `have the same operationId, ${operationId}`);
    byOperationId.set(operationId, definition);

    const pathKey = removeParamNames(definition.path);
    const samePath = byPath.get(pathKey);
    if (samePath && samePath.path !== definition.path)
      throwConflict(samePath, "must give their parameters the same names");
    byPath.set(pathKey, definition);
  };
}

function checkTags(tags: readonly { name: string }[]): void {
  assertArray("an array of { name, description } as tags", tags);
  const names = new Set<string>();
  for (const tag of tags) {
    if (typeof tag?.name !== "string") throwInvalidArgument("{ name, description } in tags", tag);
    if (names.has(tag.name)) throw new TypeError(`The tag "${tag.name}" is in tags twice.`);
    names.add(tag.name);
  }
}

/** Throws if a requirement refers to a security scheme that is not defined. */
function checkSecuritySchemes(
  requirements: SecurityRequirements,
  schemes: object = {},
  definition: EndpointDefinition,
): void {
  for (const name of requirements.flatMap(Object.keys)) {
    if (!Object.hasOwn(schemes, name))
      throw new TypeError(
        `${formatRoute(definition)} names the scheme "${name}". Add it to securitySchemes.`,
      );
  }
}
