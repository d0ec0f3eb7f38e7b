import { InterceptorsConsumer } from "@nestjs/core/interceptors/interceptors-consumer.js";
import { runResolver } from "../graphql/resolvers";
import { runRoute } from "../http/run-route";
import { runMessageHandler } from "../microservices/message-chain";
import type { InterceptorChain } from "../pipeline/interceptor-chain";
import { isMissingModuleInterceptor } from "../pipeline/require-module";
import { findApp } from "./app-registry";
import { startHandler } from "./context-utils";
import { wrapMethod } from "./wrap-method";

/**
 * Reads what each handler and each interceptor returns. Nest calls this method for every handler, even if it has no
 * interceptors.
 *
 * No public hook will do: a global interceptor cannot get between the other interceptors, and it would put every route
 * on Nest's slower path through RxJS.
 */
export function patchInterceptorsConsumer(): void {
  wrapMethod(
    InterceptorsConsumer.prototype,
    "intercept",
    (intercept) =>
      function (interceptors, args, instance, method, handler, contextType) {
        const app = findApp(instance);
        const start = (): Promise<unknown> => startHandler(handler, app !== undefined);
        if (!app) return intercept.call(this, interceptors, args, instance, method, start, contextType);

        const chain: InterceptorChain = {
          interceptors: interceptors.filter((each) => !isMissingModuleInterceptor(each)),
          handler: start,
          run: (list, runHandler) =>
            intercept.call(this, list, args, instance, method, runHandler, contextType),
        };
        const call = app.routes.getCall(method, args, contextType);
        if (call) return runRoute(call, chain);
        return contextType === "graphql" ? runResolver(chain, app) : runMessageHandler(chain, app.responder);
      },
  );
}
