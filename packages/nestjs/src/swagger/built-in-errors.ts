import { ValidationPipe } from "@nestjs/common";
import { GUARDS_METADATA, PIPES_METADATA, ROUTE_ARGS_METADATA } from "@nestjs/common/constants.js";
import { RouteParamtypes } from "@nestjs/common/enums/route-paramtypes.enum.js";
import type { DomainError } from "@resultant/errors";
import { createStatusError } from "@resultant/http/internal";
import type { RouteContext } from "./route-descriptions";

const { BODY, FILE, FILES, PARAM, QUERY } = RouteParamtypes;

/** Returns the items that the decorators of a route and of its controller have stored under a metadata key. */
export const getMetadataList = ({ handler, controller }: RouteContext, key: string): unknown[] =>
  [handler, controller].flatMap((target) => (Reflect.getMetadata(key, target) ?? []) as unknown[]);

/** Returns the parameters of a route's method that are of one of the given kinds, such as `@Body()` or `@Query()`. */
export function getRouteParameters(
  { controller, name }: RouteContext,
  ...kinds: RouteParamtypes[]
): { pipes?: unknown[] }[] {
  const parameters = (Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, name) ?? {}) as Record<
    string,
    object
  >;
  return Object.entries(parameters)
    .filter(([key]) => kinds.some((kind) => key.startsWith(`${kind}:`)))
    .map(([, parameter]) => parameter);
}

/** Returns the errors with which Nest's pipes, guards and file interceptors can reject a request to the route. */
export function getBuiltInErrors(route: RouteContext): DomainError[] {
  const statuses = new Set([
    ...(getRouteParameters(route, QUERY, PARAM).length > 0 ? [400] : []),
    ...(getRouteParameters(route, FILE, FILES).length > 0 ? [400, 413] : []),
    ...(hasGuard(route) ? [401, 403] : []),
    ...getCustomValidationStatuses(route),
  ]);
  return [...statuses].map((status) => createStatusError(status));
}

/** Returns true if the route has a guard of any scope. */
function hasGuard(route: RouteContext): boolean {
  const { config } = route;
  const globalGuards = config ? [...config.getGlobalGuards(), ...config.getGlobalRequestGuards()] : [];
  return globalGuards.length > 0 || getMetadataList(route, GUARDS_METADATA).length > 0;
}

/** Returns each `errorHttpStatusCode` other than 400. Only `ValidationPipe` stores that option where it can be read. */
function getCustomValidationStatuses(route: RouteContext): number[] {
  const sharedPipes = [...(route.config?.getGlobalPipes() ?? []), ...getMetadataList(route, PIPES_METADATA)];
  return getRouteParameters(route, BODY, QUERY, PARAM)
    .flatMap(({ pipes = [] }) => [...sharedPipes, ...pipes])
    .filter((pipe) => pipe instanceof ValidationPipe)
    .map((pipe) => (pipe as unknown as { errorHttpStatusCode: number }).errorHttpStatusCode)
    .filter((status) => status !== 400);
}
