// Reports the exceptions that the `cqrs` option converts to failures. The caller of a bus may ignore such a failure,
// so it is reported when it is caught, and must not be reported again if a route returns it.

import { finished } from "node:stream";
import type { Failure } from "@resultant/domain-abstractions";
import { createReporterWithoutResponse, runRethrowHook, type Responder } from "@resultant/http/internal";
import { currentRequest } from "../http/current-request";
import type { RouteCall } from "../http/route-call";
import { getCallForRequest } from "../http/route-table";
import { failuresCaughtOnBus } from "../pipeline/handler-reporting";

/** Reports a failure that no client will receive, whatever its status. */
export function reportUnsentFailure(failure: Failure, responder: Responder): void {
  responder.reportUnsentOutcome({ returned: failure }, undefined);
}

/** Passes an exception to the `rethrow` option before it becomes a failure. If that option throws, so does this. */
export function applyRethrowOption(thrown: unknown, responder: Responder): void {
  const call = getCallForRequest(currentRequest.getStore());
  runRethrowHook(thrown, (call?.responder ?? responder).settings, call?.platform.exchange);
}

/** Reports the failure that was created from an exception on a bus. */
export function reportCaughtException(failure: Failure, responder: Responder): void {
  failuresCaughtOnBus.add(failure);
  const call = getCallForRequest(currentRequest.getStore());
  if (!call) return reportUnsentFailure(failure, responder);

  const { exchange, raw } = call.platform;
  const pendingFailures = getPendingFailures(call);
  if (raw.writableEnded || raw.destroyed)
    return call.responder.reportUnsentOutcome({ returned: failure }, exchange);
  // Only the first report of an exception reaches `onError`, so it must have the error that the client would receive.
  const reporter = createReporterWithoutResponse(failure, call.responder.settings, exchange);
  reporter.report(reporter.applyMapThrown().status.code);
  pendingFailures.push(failure);
}

const pendingFailuresByCall = new WeakMap<RouteCall, Failure[]>();

/**
 * Returns the list of failures to report if the request succeeds. An error such as a 404 is not passed to `onError`
 * when the client receives it. It must be if the request succeeds anyway, and that is only known at the end.
 */
function getPendingFailures(call: RouteCall): Failure[] {
  const existing = pendingFailuresByCall.get(call);
  if (existing) return existing;

  const { exchange, raw } = call.platform;
  const failures: Failure[] = [];
  pendingFailuresByCall.set(call, failures);
  call.responder = withoutDuplicateReports(call.responder);
  finished(raw, () => {
    if (raw.statusCode >= 400) return;
    for (const failure of failures) call.responder.reportUnsentOutcome({ returned: failure }, exchange);
  });
  return failures;
}

/** Returns a responder that calls `onError` only once for each error. */
function withoutDuplicateReports(responder: Responder): Responder {
  const reported = new Set<unknown>();
  return responder.withOptions({
    onError(error, context) {
      // Errors are compared by their cause, because methods such as `withStatus` copy an error but keep its cause.
      const key = error.cause ?? error;
      if (reported.has(key)) return undefined;
      reported.add(key);
      return responder.settings.onError(error, context);
    },
  });
}
