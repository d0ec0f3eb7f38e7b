import { RouterProxy } from "@nestjs/core/router/router-proxy.js";
import { isThenable } from "@resultant/domain-abstractions/internal";
import { currentRequest } from "../http/current-request";
import { throwIfFailed } from "../pipeline/throw-failure";
import { findApp } from "./app-registry";
import { wrapMethod } from "./wrap-method";

/**
 * Throws the failure that middleware returns, and tracks the current request for the `cqrs` option.
 *
 * No public hook will do: Nest ignores what middleware returns, so such a request would never get a response.
 */
export function patchRouterProxy(): void {
  wrapMethod(
    RouterProxy.prototype,
    "createProxy",
    (createProxy) =>
      function (callback, exceptionsHandler) {
        const app = findApp(exceptionsHandler["applicationRef"]);
        if (!app) return createProxy.call(this, callback, exceptionsHandler);

        const wrappedCallback = (...args: Parameters<typeof callback>): unknown => {
          const returned: unknown = app.tracksRequests
            ? currentRequest.run(args[0], callback, ...args)
            : callback(...args);
          return isThenable(returned) ? returned.then(throwIfFailed) : throwIfFailed(returned);
        };
        return createProxy.call(this, wrappedCallback as typeof callback, exceptionsHandler);
      },
  );
}
