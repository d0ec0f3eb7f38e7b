import type { CallHandler, NestInterceptor } from "@nestjs/common";
import { InterceptorsConsumer } from "@nestjs/core/interceptors/interceptors-consumer.js";
import { isThenable } from "@resultant/domain-abstractions/internal";
import { catchError, concatMap, finalize, map, type Observable, takeLast } from "rxjs";
import type { InterceptorChain } from "./interceptor-chain";
import { createMessageChain } from "./message-handlers";
import type { RouteCall } from "./route-call";
import { getCallForHost, getCallForRequest } from "./route-guard";
import { createSseChain, endWithErrorEvent } from "./server-sent-events";
import { getThrownFailure } from "./throw-failure";
import { wrapMethod } from "./wrap-method";

/** Runs the rest of the chain, and unwraps every Result that it emits. */
function handleAndUnwrap(call: RouteCall, next: CallHandler<unknown>): Observable<unknown> {
  return next.handle().pipe(
    // An Observable may emit a promise or an `AsyncResult`.
    concatMap((value) => (isThenable(value) ? Promise.resolve(value) : [value])),
    map((value) => call.unwrapResult(value)),
  );
}

/** Runs directly inside each of the app's interceptors, so that none of them receives a Result. */
const unwrapInterceptor: NestInterceptor<unknown, unknown> = {
  intercept: (context, next) => handleAndUnwrap(getCallForHost(context)!, next),
};

/** The first global interceptor. It runs around all the others, and sends the response. */
export const responseInterceptor: NestInterceptor<unknown, unknown> = {
  intercept(context, next) {
    const call = getCallForHost(context);
    if (!call) return next.handle();
    const values = handleAndUnwrap(call, next);
    if (call.route.sentBy === "sse") return endWithErrorEvent(call, values);
    if (call.route.sentBy === "nest") return values;
    return values.pipe(
      takeLast(1),
      concatMap((value) => call.sendInterceptorOutput(value)),
      // A returned failure is not an exception, so it is sent here and never reaches the app's exception filters.
      catchError((thrown: unknown) => {
        const failure = getThrownFailure(thrown);
        if (failure) return call.sendResult(failure);
        throw thrown;
      }),
      finalize(() => call.discardPendingSuccess()),
    );
  },
};

/** Adapts the chain of an HTTP route. If a contract's guards reject the request, the chain only sends their failure. */
function createRouteChain(
  call: RouteCall,
  { interceptors, handler }: InterceptorChain,
): InterceptorChain | Promise<InterceptorChain> {
  call.hasPassedGuards = true;
  const chain = {
    interceptors: interceptors.flatMap((each) =>
      each === responseInterceptor ? [each] : [each, unwrapInterceptor],
    ),
    handler: () => call.runHandler(handler),
  };
  if (call.contract) {
    return call.contract.runGuards().then((failure) => {
      if (!failure) return chain;
      return { interceptors: [responseInterceptor], handler: () => Promise.resolve(failure) };
    });
  }
  return call.route.sentBy === "sse" ? createSseChain(chain, interceptors.length === 1) : chain;
}

/**
 * Inserts this library's interceptors between those of the app. The app's come from four lists (global,
 * request-scoped, controller and method), which Nest only combines just before it runs them.
 */
export function patchInterceptors(): void {
  wrapMethod(
    InterceptorsConsumer.prototype,
    "intercept",
    (intercept) =>
      function (interceptors, args, instance, method, handler, contextType) {
        const runChain = (chain: InterceptorChain): Promise<unknown> =>
          intercept.call(this, chain.interceptors, args, instance, method, chain.handler, contextType);
        const originalChain = { interceptors, handler };
        if (contextType !== "http") return runChain(createMessageChain(originalChain, instance, contextType));
        const call = getCallForRequest(args[0]);
        const chain = call ? createRouteChain(call, originalChain) : originalChain;
        return chain instanceof Promise ? chain.then(runChain) : runChain(chain);
      },
  );
}
