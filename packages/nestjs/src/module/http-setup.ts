import type { AbstractHttpAdapter, ApplicationConfig, HttpAdapterHost } from "@nestjs/core";
import type { Responder } from "@resultant/http/internal";
import { patchBaseExceptionFilter } from "./base-exception-filter";
import type { ContractRegistry } from "./contract-registry";
import { patchContractRouting } from "./contract-routing";
import { ResultsFilter } from "./exception-filter";
import { setUpFastify } from "./fastify-setup";
import { patchHttpAdapter } from "./http-adapter";
import { responseInterceptor } from "./interceptors";
import { RouteGuard } from "./route-guard";
import { throwUnsupportedNestVersion, wrapMethod } from "./wrap-method";

/** The exception filter of each app for which `setUpHttp` has run. */
const filtersByAdapter = new WeakMap<object, ResultsFilter>();

/** Makes one HTTP app send Results as responses. It must run before Nest adds the routes. */
export function setUpHttp(
  config: ApplicationConfig,
  adapterHost: HttpAdapterHost,
  responder: Responder,
  contracts: ContractRegistry,
): void {
  const adapter = adapterHost.httpAdapter;
  patchHttpAdapter(adapter);
  setUpFastify(adapter);
  patchContractRouting(adapter, contracts);
  prependToGlobalList("guards", () => config.getGlobalGuards(), new RouteGuard(responder, contracts));
  prependToGlobalList("interceptors", () => config.getGlobalInterceptors(), responseInterceptor);
  const filter = new ResultsFilter(responder, adapterHost);
  // Nest tries filters from the last to the first, so the app's own filters take precedence over this one.
  prependToGlobalList("filters", () => config.getGlobalFilters(), filter);
  patchBaseExceptionFilter((anyAdapter) => filtersByAdapter.get(anyAdapter));
  filtersByAdapter.set(adapter, filter);
}

/** Puts `item` first in one of Nest's global lists. Nest's API can only append, so this mutates the list itself. */
function prependToGlobalList<Item>(listName: string, getList: () => Item[], item: Item): void {
  const list = getList();
  // The item may be there already, because the apps of one testing module share their lists.
  if (list.includes(item)) list.splice(list.indexOf(item), 1);
  list.unshift(item);
  if (getList()[0] !== item) throwUnsupportedNestVersion(`its global ${listName} cannot be changed`);
}

/**
 * Stops an HTTP app from starting if `setUpHttp` never runs. The check waits until Nest has added the routes, because
 * the microservice of a hybrid app may initialize the modules before the HTTP app starts.
 */
export function requireHttpSetup(adapter: AbstractHttpAdapter | undefined): void {
  if (!adapter || filtersByAdapter.has(adapter)) return;
  wrapMethod(
    adapter,
    "setNotFoundHandler",
    (setNotFoundHandler) =>
      function (...args): unknown {
        if (!filtersByAdapter.has(adapter)) {
          throwUnsupportedNestVersion("it added the routes without calling configure");
        }
        return setNotFoundHandler.apply(this, args);
      },
  );
}
