import type { NestInterceptor } from "@nestjs/common";
import { GuardsConsumer } from "@nestjs/core/guards/guards-consumer.js";
import type { Responder } from "@resultant/http/internal";
import { isObservable, tap } from "rxjs";
import { assertNoCopiedResults } from "./copied-results";
import { createResolverChain } from "./graphql";
import { getHandlerResponder, reportIfFailure } from "./handler-reporting";
import type { InterceptorChain } from "./interceptor-chain";
import { getThrownFailure } from "./throw-failure";
import { wrapMethod } from "./wrap-method";

function reportAndRethrow(thrown: unknown, responder: Responder): never {
  reportIfFailure(getThrownFailure(thrown), responder);
  throw thrown;
}

/**
 * Adapts the chain of a handler outside HTTP. The Result of a message or socket handler is sent whole, in its public
 * JSON form, so the chain only has to report the details that this form leaves out.
 */
export function createMessageChain(
  chain: InterceptorChain,
  instance: object,
  contextType: string | undefined,
): InterceptorChain {
  const responder = getHandlerResponder(instance);
  if (!responder) return chain;
  const runHandler = (): Promise<unknown> =>
    chain.handler().catch((thrown) => reportAndRethrow(thrown, responder));
  if (contextType === "graphql") return createResolverChain({ ...chain, handler: runHandler }, responder);

  let lastValue: unknown;
  const onValue = (value: unknown): void => {
    lastValue = value;
    reportIfFailure(value, responder);
  };
  const checkInterceptor: NestInterceptor<unknown, unknown> = {
    intercept: (_context, next) =>
      next.handle().pipe(tap((output) => assertNoCopiedResults(lastValue, output))),
  };
  return {
    // If the app has no interceptor, none is added: a transport then expects the handler's value, not an Observable.
    interceptors: chain.interceptors.length > 0 ? [checkInterceptor, ...chain.interceptors] : [],
    async handler() {
      const returned = await runHandler();
      if (isObservable(returned)) return returned.pipe(tap(onValue));
      onValue(returned);
      return returned;
    },
  };
}

/** Reports the failures of guards outside HTTP, where this library's exception filters may not run. */
export function patchMessageGuards(): void {
  wrapMethod(
    GuardsConsumer.prototype,
    "tryActivate",
    (tryActivate) =>
      function (guards, args, instance, method, contextType) {
        const canActivate = tryActivate.call(this, guards, args, instance, method, contextType);
        const responder = contextType !== "http" && getHandlerResponder(instance);
        return responder ? canActivate.catch((thrown) => reportAndRethrow(thrown, responder)) : canActivate;
      },
  );
}
