import type { ExternalContextCreator } from "@nestjs/core";
import { wrapResolver } from "../graphql/resolvers";
import type { AppSettings } from "../pipeline/app-settings";
import { wrapMethod } from "./wrap-method";

/**
 * Lets the GraphQL resolvers of one app return Results.
 *
 * No public hook will do: a failure must be converted after the app's exception filters have run, and global
 * interceptors do not run for field resolvers.
 */
export function patchExternalContextCreator(creator: ExternalContextCreator, app: AppSettings): void {
  wrapMethod(creator, "create", (create) => (...args) => {
    const resolver = create.apply(creator, args);
    const contextType = args[8];
    return contextType === "graphql" ? wrapResolver(resolver, app) : resolver;
  });
}
