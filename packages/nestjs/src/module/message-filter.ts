import { BaseExceptionFilterContext } from "@nestjs/core/exceptions/base-exception-filter-context.js";
import { Failure, Result, ResultError } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { extractDomainError, type Responder } from "@resultant/http/internal";
import { type Observable, throwError } from "rxjs";
import { ResultsFilter } from "./exception-filter";
import { getHandlerResponder, reportIfFailure } from "./handler-reporting";
import { getThrownFailure } from "./throw-failure";
import { wrapMethod } from "./wrap-method";

/** The handler type that `@MessagePattern` sets. */
const MESSAGE_HANDLER_TYPE = 1;

/** Returns true if the handler's caller waits for a reply. An event has no reply, so Nest logs its exceptions. */
const isMessageHandler = (handler: object): boolean =>
  Reflect.getMetadata("microservices:handler_type", handler) === MESSAGE_HANDLER_TYPE;

/** Replies with the serialized failure, plus the `status` and `message` that callers expect on every Nest error. */
function createErrorReply(thrown: unknown, responder: Responder): Observable<never> {
  const failure = Result.failure(extractDomainError(thrown)!);
  if (!getThrownFailure(thrown)) reportIfFailure(failure, responder);
  const { message } = new ResultError(failure.error);
  return throwError(() => ({ status: "error", message, code: failure.error.code, ...failure.toJSON() }));
}

/**
 * Adds a filter for thrown failures to each message handler. Nest tries it after the app's own filters. A global
 * filter is not enough, because it would not apply to the microservice of a hybrid app.
 */
export function patchMessageFilters(): void {
  wrapMethod(
    BaseExceptionFilterContext.prototype,
    "createContext",
    (createContext) =>
      function (instance, handler, ...rest) {
        const filters = createContext.call(this, instance, handler, ...rest);
        const responder = getHandlerResponder(instance);
        if (!responder || !isMessageHandler(handler)) return filters;
        const failureFilter = {
          func: (thrown: unknown) => createErrorReply(thrown, responder),
          exceptionMetatypes: [ResultError, Failure, DomainError],
        };
        // The HTTP filter is removed, because it matches every exception and Nest only calls one matching filter.
        const hasHttpFilter = this.getGlobalMetadata?.<unknown[]>()[0] instanceof ResultsFilter;
        return [failureFilter, ...filters.slice(hasHttpFilter ? 1 : 0)];
      },
  );
}
