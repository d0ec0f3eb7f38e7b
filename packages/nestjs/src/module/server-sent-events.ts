import type { MessageEvent } from "@nestjs/common";
import { isResult } from "@resultant/domain-abstractions/internal";
import { extractDomainError } from "@resultant/http/internal";
import { catchError, isObservable, type Observable, of, tap } from "rxjs";
import type { InterceptorChain } from "./interceptor-chain";
import type { RouteCall } from "./route-call";
import { throwIfFailed } from "./throw-failure";

/**
 * Adapts the chain of a route with `@Sse`. When a route has interceptors, Nest starts the stream without waiting for
 * the handler. So if the only interceptor is this library's, the handler runs first. Its failure can then be sent as
 * an ordinary error response, however long the handler takes.
 */
export async function createSseChain(
  chain: InterceptorChain,
  hasOnlyLibraryInterceptor: boolean,
): Promise<InterceptorChain> {
  const handler = async (): Promise<unknown> => {
    const returned = await chain.handler();
    return isResult(returned) && returned.isSuccess && isObservable(returned.value)
      ? returned.value
      : returned;
  };
  if (!hasOnlyLibraryInterceptor) return { ...chain, handler };
  const returned = await handler();
  if (isResult(returned)) throwIfFailed(returned);
  return { ...chain, handler: () => Promise.resolve(returned) };
}

/**
 * Makes a failure end the stream with an `error` event, whose data is the body of the error response. This is needed
 * because Nest does not call exception filters once a stream has started.
 */
export function endWithErrorEvent(call: RouteCall, events: Observable<unknown>): Observable<unknown> {
  return events.pipe(
    tap((event) => call.checkInterceptorOutput(event)),
    catchError((thrown: unknown): Observable<MessageEvent> => {
      if (!call.platform.hasStarted()) throw thrown;
      // Creating the reply also reports the error, so it is done even if the body is not used.
      const { body } = call.createExceptionReply(thrown);
      if (!extractDomainError(thrown)) throw thrown;
      return of({ type: "error", data: typeof body === "string" ? body : "Error" });
    }),
  );
}
