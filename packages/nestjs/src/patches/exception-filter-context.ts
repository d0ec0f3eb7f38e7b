import type { HttpServer } from "@nestjs/common";
import type { ModulesContainer } from "@nestjs/core";
import { BaseExceptionFilterContext } from "@nestjs/core/exceptions/base-exception-filter-context.js";
import { addHttpFilter, type BoundFilter } from "../http/bound-filters";
import { addMessageFilter } from "../microservices/message-filter";
import { findApp, registerAppPart } from "./app-registry";
import { wrapMethod } from "./wrap-method";

/** The private fields of Nest's filter contexts. Only the context for HTTP has the adapter. */
interface FilterContext {
  readonly container?: { getModules(): ModulesContainer };
  readonly applicationRef?: HttpServer;
}

/**
 * Adds this library's exception filter to each handler, and records which app the handler's instance belongs to. Nest
 * calls this method whenever it binds a handler of any kind, including a request-scoped or lazily loaded one.
 *
 * No public hook will do: a global filter does not apply to the microservice of a hybrid app, its position depends on
 * the order of imports, and nothing else tells which app has created an instance.
 */
export function patchExceptionFilterContext(): void {
  wrapMethod(
    BaseExceptionFilterContext.prototype,
    "createContext",
    (createContext) =>
      function (instance, handler, ...rest) {
        const filters = createContext.call(this, instance, handler, ...rest) as BoundFilter[];
        const { container, applicationRef } = this as unknown as FilterContext;
        const app = findApp(container?.getModules());
        if (!app) return filters;
        registerAppPart(instance, app);
        return applicationRef
          ? addHttpFilter(filters, app, applicationRef)
          : addMessageFilter(filters, handler, app.responder);
      },
  );
}
