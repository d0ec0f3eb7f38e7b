import type { MessageEvent } from "@nestjs/common";
import { isResult } from "@resultant/domain-abstractions/internal";
import { extractDomainError } from "@resultant/http/internal";
import { catchError, isObservable, type Observable, of, tap } from "rxjs";
import type { RouteCall } from "./route-call";

/** Returns the Observable that a success holds. A success with any other value becomes a stream of one event. */
export function toEventSource(returned: unknown): unknown {
  if (!isResult(returned) || returned.isFailure) return returned;
  return isObservable(returned.value) ? returned.value : of(returned);
}

/**
 * Makes a failure end the stream with an `error` event, whose data is the body of the error response. This is needed
 * because Nest does not call exception filters once a stream has started.
 */
export function endWithErrorEvent(call: RouteCall, events: Observable<unknown>): Observable<unknown> {
  return events.pipe(
    tap((event) => call.checkInterceptorOutput(event)),
    catchError((thrown: unknown): Observable<MessageEvent> => {
      const isFailure = extractDomainError(thrown) !== undefined;
      if (!call.platform.hasStarted() || !(isFailure || call.route.handleExceptions)) throw thrown;
      // Creating the reply also reports the error, so it is done even if the body is not used.
      const { body } = call.createExceptionReply(thrown);
      if (!isFailure) throw thrown;
      return of({ type: "error", data: typeof body === "string" ? body : "Error" });
    }),
  );
}
