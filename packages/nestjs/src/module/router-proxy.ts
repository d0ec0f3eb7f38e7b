import { AsyncLocalStorage } from "node:async_hooks";
import { RouterProxy } from "@nestjs/core/router/router-proxy.js";
import { throwIfFailed } from "./throw-failure";
import { wrapMethod } from "./wrap-method";

let requestStorage: AsyncLocalStorage<unknown> | undefined;

/** Makes `getCurrentRequest` work. It is off until needed, because it slightly slows every promise in the process. */
export function enableRequestTracking(): void {
  requestStorage ??= new AsyncLocalStorage();
}

/** Returns the HTTP request that the running code is handling, if requests are tracked. */
export const getCurrentRequest = (): unknown => requestStorage?.getStore();

/**
 * Patches how Nest calls middleware and routes, to track the current request and to throw a returned failure. Nest
 * ignores what middleware returns, so such a request would otherwise never get a response.
 */
export function patchRouterProxy(): void {
  wrapMethod(
    RouterProxy.prototype,
    "createProxy",
    (createProxy) =>
      function (callback, exceptionsHandler) {
        const wrappedCallback: typeof callback = async (...args) => {
          const request = args[0];
          const returned = requestStorage
            ? requestStorage.run(request, callback, ...args)
            : callback(...args);
          throwIfFailed(await returned);
        };
        return createProxy.call(this, wrappedCallback, exceptionsHandler);
      },
  );
}
