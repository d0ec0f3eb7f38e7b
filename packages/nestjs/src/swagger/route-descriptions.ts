// Describes routes for `@nestjs/swagger`, at the moment when it builds a document. Describing them earlier would slow
// down every app, and would throw for a schema that cannot be converted to JSON Schema.

import type { ApplicationConfig } from "@nestjs/core";
import { ComponentRegistry } from "@resultant/endpoints/internal";
import { type Settings, toSettings } from "@resultant/http/internal";
import { type RouteDescription, writeSwaggerMetadata } from "./metadata";

/** A route, together with what is known about its app. */
export interface RouteContext {
  readonly controller: object;
  /** The name of the controller's method. */
  readonly name: string | symbol;
  readonly handler: object;
  /** The settings of the app's `ResultsModule`. */
  readonly settings: Settings;
  readonly components: ComponentRegistry;
  /** Holds the global guards and pipes. It is missing for an app in preview mode. */
  readonly config?: ApplicationConfig;
}

type DescribeRoute = (route: RouteContext) => RouteDescription;

const DESCRIBE_METADATA = "resultant:describe";
const EXCLUDE_ENDPOINT_METADATA = "swagger/apiExcludeEndpoint";

/** These are used for an app in preview mode, where Nest does not instantiate `ResultsModule`. */
let previewDefaults: Pick<RouteContext, "settings" | "components"> | undefined;

/** Registers `describe` as the function that produces the OpenAPI description of the method `name`. */
export function registerRouteDescription(
  describe: DescribeRoute,
  prototype: object,
  name: string | symbol,
  handler: object,
): void {
  if (Reflect.hasOwnMetadata(DESCRIBE_METADATA, handler)) {
    throw new TypeError(
      `${String(name)} has more than one @Implement or @ApiResult decorator. Keep only one of them.`,
    );
  }
  Reflect.defineMetadata(DESCRIBE_METADATA, describe, handler);
  const defaults = (previewDefaults ??= { settings: toSettings(), components: new ComponentRegistry() });
  describeWhenScanned(handler, () => ({
    ...defaults,
    controller: prototype.constructor,
    name,
    // The method is looked up again, because a later decorator may have replaced it.
    handler: Reflect.get(prototype, name) as object,
  }));
}

/** Makes the descriptions of an app's routes use the settings of its `ResultsModule`, and not the defaults. */
export function bindDescriptionsToApp(
  routes: readonly Omit<RouteContext, "settings" | "components">[],
  settings: Settings,
  config: ApplicationConfig,
): void {
  const components = new ComponentRegistry();
  for (const route of routes) {
    if (!Reflect.hasMetadata(DESCRIBE_METADATA, route.handler)) continue;
    describeWhenScanned(route.handler, () => ({ ...route, settings, components, config }));
  }
}

/**
 * Writes the route's description when `@nestjs/swagger` scans it. That package has no hook for this, but it checks
 * whether a route is excluded before it reads anything else, so a getter on that flag does the work.
 */
function describeWhenScanned(handler: object, getRouteContext: () => RouteContext): void {
  const exclusion = (Reflect.getMetadata(EXCLUDE_ENDPOINT_METADATA, handler) ?? {}) as object;
  const isExcludedByApp = Boolean(Object.getOwnPropertyDescriptor(exclusion, "disable")?.value);
  if (isExcludedByApp) return;

  const trigger = Object.defineProperty({}, "disable", {
    get(): false {
      const route = getRouteContext();
      const describe = Reflect.getMetadata(DESCRIBE_METADATA, handler) as DescribeRoute;
      const description = describe(route);
      writeSwaggerMetadata(route.handler, description, route.components.schemas);
      return false;
    },
  });
  Reflect.defineMetadata(EXCLUDE_ENDPOINT_METADATA, trigger, handler);
}
