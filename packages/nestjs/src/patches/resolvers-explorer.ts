import { type Resolver, wrapResolver } from "../graphql/resolvers";
import { findApp } from "./app-registry";
import { throwUnsupportedNestVersion, wrapMethod } from "./wrap-method";

/** The service in `@nestjs/graphql` that creates a resolver function from a method. */
interface ResolversExplorer {
  readonly modulesContainer?: object;
  createContextCallback(...args: unknown[]): Resolver;
}

/**
 * Lets a field resolver without decorated parameters return a Result. It searches `providerClasses` for the service, so
 * that this library never has to import `@nestjs/graphql`.
 *
 * No public hook will do: Nest binds such a method directly, and runs no guard, interceptor or filter for it.
 */
export function patchResolversExplorer(providerClasses: readonly unknown[]): void {
  const explorerClass = providerClasses.find(
    (each) => typeof each === "function" && each.name === "ResolversExplorerService",
  );
  if (!explorerClass) return;
  wrapMethod(
    (explorerClass as { prototype: ResolversExplorer }).prototype,
    "createContextCallback",
    (createContextCallback) =>
      function (...args) {
        const resolver = createContextCallback.apply(this, args);
        const app = findApp(
          this.modulesContainer ?? throwUnsupportedNestVersion("GraphQL has no list of modules"),
        );
        return app && resolver.name.startsWith("bound ") ? wrapResolver(resolver, app) : resolver;
      },
  );
}
