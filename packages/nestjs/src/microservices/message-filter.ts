import { Result, ResultError } from "@resultant/domain-abstractions";
import { extractDomainError, type Responder } from "@resultant/http/internal";
import { type Observable, throwError } from "rxjs";
import { type BoundFilter, FAILURE_TYPES } from "../http/bound-filters";
import { reportIfFailure } from "../pipeline/handler-reporting";
import { getThrownFailure } from "../pipeline/throw-failure";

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

/** Returns the filters of a handler outside HTTP. For a message, Nest tries a filter for failures after the app's own. */
export function addMessageFilter(
  filters: BoundFilter[],
  handler: object,
  responder: Responder,
): BoundFilter[] {
  if (!isMessageHandler(handler)) return filters;
  return [
    { func: (thrown) => createErrorReply(thrown, responder), exceptionMetatypes: FAILURE_TYPES },
    ...filters,
  ];
}
