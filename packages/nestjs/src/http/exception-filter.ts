import {
  type ArgumentsHost,
  type ExceptionFilter,
  HttpException,
  type HttpServer,
  NotFoundException,
  ServiceUnavailableException,
} from "@nestjs/common";
import { BaseExceptionFilter } from "@nestjs/core";
import { handleLateOutcome } from "@resultant/adapters/internal";
import { getTypeTag } from "@resultant/errors/internal";
import { type ThrowSite, NO_ROUTE, extractDomainError, type Responder } from "@resultant/http/internal";
import { getPlatform } from "./platform";
import { getCallForRequest } from "./route-table";

/** The error that Express or Fastify raised for each request, as it was before Nest converted it. */
export const platformErrorsByRequest: WeakMap<object, unknown> = new WeakMap();

/** Sends the response for an exception in an HTTP request that none of the app's own filters has caught. */
export class ResultsFilter implements ExceptionFilter {
  constructor(
    private readonly responder: Responder,
    private readonly adapter: HttpServer,
  ) {}

  catch(caught: unknown, host: ArgumentsHost): void {
    const request = host.getArgByIndex<object>(0);
    const platform = getPlatform(host.getArgs());
    const call = getCallForRequest(request);
    const responder = call?.responder ?? this.responder;
    const platformError = platformErrorsByRequest.get(request);
    const thrown = platformError ?? (this.#isUnknownRoute(caught, request) ? NO_ROUTE : caught);

    if (platform.hasStarted())
      return handleLateOutcome(responder, { thrown }, platform.exchange, platform.raw);
    if (isRedirectOrSuccess(thrown) || isHealthReport(thrown)) return this.#delegateToNest(thrown, host);

    // Middleware and guards exist to reject requests, so the status of their exceptions is trusted. Like Nest, this
    // only looks for `statusCode`.
    const isStatusTrusted = platformError !== undefined || (!call?.hasPassedGuards && hasStatusCode(thrown));
    const origin: ThrowSite = isStatusTrusted ? { middlewareStatusField: "statusCode" } : {};
    try {
      platform.writeReply(
        call?.createExceptionReply(thrown, origin) ??
          responder.replyToThrown(thrown, platform.exchange, origin),
      );
    } catch (rethrown) {
      // A failure is wrapped, because Nest's base filter would otherwise pass it back to this filter.
      const exception = extractDomainError(rethrown)
        ? new Error("The rethrow option threw a failure.", { cause: rethrown })
        : rethrown;
      this.#delegateToNest(exception, host);
    }
  }

  #delegateToNest(thrown: unknown, host: ArgumentsHost): void {
    new BaseExceptionFilter(this.adapter).catch(thrown, host);
  }

  /**
   * Returns true for Nest's exception for an unknown route. It is replaced because its message has the query
   * string.
   */
  #isUnknownRoute(thrown: unknown, request: object): boolean {
    const { adapter } = this;
    return (
      isInstanceOf(thrown, NotFoundException) &&
      thrown.message === `Cannot ${adapter.getRequestMethod?.(request)} ${adapter.getRequestUrl?.(request)}`
    );
  }
}

/** Returns true for an `HttpException` with a 2xx or 3xx status. Apps throw these to end a request in a guard. */
const isRedirectOrSuccess = (thrown: unknown): boolean =>
  isInstanceOf(thrown, HttpException) && thrown.getStatus() >= 200 && thrown.getStatus() < 400;

/**
 * Returns true for a failed health check of `@nestjs/terminus`. Monitoring tools expect its body unchanged, and
 * Terminus has already logged which service is down.
 */
function isHealthReport(thrown: unknown): boolean {
  if (!isInstanceOf(thrown, ServiceUnavailableException)) return false;
  const report = Object(thrown.getResponse()) as Record<string, unknown>;
  return (
    (report.status === "error" || report.status === "shutting_down") &&
    [report.info, report.error, report.details].every((part) => getTypeTag(part) === "Object")
  );
}

// `in` and `instanceof` throw for a revoked proxy, and a filter that throws leaves the request without a response.
// So these two functions catch everything.

function hasStatusCode(thrown: unknown): boolean {
  try {
    return "statusCode" in (Object(thrown) as object);
  } catch {
    return false;
  }
}

function isInstanceOf<Instance>(
  value: unknown,
  type: abstract new (...args: never[]) => Instance,
): value is Instance {
  try {
    return value instanceof type;
  } catch {
    return false;
  }
}
