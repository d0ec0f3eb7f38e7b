import { AsyncLocalStorage } from "node:async_hooks";

/**
 * Holds the HTTP request that the running code is handling. Only an app with the `cqrs` option fills it, because that
 * slightly slows every promise in the process.
 */
export const currentRequest: AsyncLocalStorage<unknown> = /* @__PURE__ */ new AsyncLocalStorage();
