import type { Failure } from "@resultant/domain-abstractions";
import {
  findRootException,
  isThenable,
  flattenErrors,
  RethrowHook,
} from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import type { Exchange } from "../message/exchange";
import { logToConsole } from "../options/log-to-console";
import type { FailureContext } from "../options/options";
import type { Settings } from "../options/settings";
import { mapUnexpectedException } from "./map-thrown";
import { getRequestId } from "./request-id";

/** Without a limit, one broken translation would be logged for each of a thousand validation errors. */
const MAX_REPORTED_EXCEPTIONS = 5;

/**
 * Calls `onError` and `onFailure` for one failure, and `onError` for the exceptions that are thrown while its
 * response is built.
 */
export class FailureReporter {
  /** The second argument of `onError`. Its `result` is the failure to report. */
  context: FailureContext;
  #exceptionCount = 0;

  constructor(
    failure: Failure,
    private readonly settings: Settings,
    private readonly exchange: Exchange | undefined,
  ) {
    this.context = { result: failure, request: exchange };
    if (!settings.requestId) return;
    const requestId = getRequestId(settings.requestId, exchange, (action) => this.tryOrReport(action));
    this.context = { ...this.context, requestId };
  }

  /** Replaces the failure if the `mapThrown` option converts its exception. Returns the failure to send. */
  applyMapThrown(): Failure {
    const mapped = this.tryOrReport(() => mapUnexpectedException(this.context.result, this.settings));
    if (mapped) this.context = { ...this.context, result: mapped };
    return this.context.result;
  }

  /** Passes the failure to `onError`, unless a response with this status tells the client all about it. */
  report(status: number): void {
    const { error } = this.context.result;
    if (shouldReport(error, status) && !isCausedByDisconnect(error, this.exchange)) this.#callOnError(error);
  }

  /** Passes a failure that is sent with `status` to `onFailure`. An exception from that option goes to `onError`. */
  callOnFailure(status: number): void {
    const { onFailure } = this.settings;
    const { error } = this.context.result;
    if (!onFailure || isCausedByDisconnect(error, this.exchange)) return;
    callSafely(
      () => onFailure(error, { ...this.context, status }),
      (thrown) => this.#callOnError(DomainError.fromException(thrown)),
    );
  }

  /**
   * Returns what `action` returns. If it throws, this reports the exception and returns `undefined`, so that the
   * caller can use a default. The `rethrow` option sees the exception first, and may throw it on.
   */
  tryOrReport<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (thrown) {
      runRethrowHook(thrown, this.settings, this.exchange);
      this.#exceptionCount++;
      if (this.#exceptionCount <= MAX_REPORTED_EXCEPTIONS)
        this.#callOnError(DomainError.fromException(thrown));
      return undefined;
    }
  }

  /** Never throws. If `onError` throws or rejects, both errors are logged to the console. */
  #callOnError(error: DomainError): void {
    const logBothErrors = (thrown: unknown): void => {
      try {
        console.error("onError failed while it handled %s:", error.code, thrown);
        if (this.settings.onError !== logToConsole) logToConsole(error, this.context);
      } catch {
        console.error("The error %s cannot be printed.", error.code);
      }
    };
    callSafely(() => this.settings.onError(error, this.context), logBothErrors);
  }
}

/** Calls `action`, and passes what it throws or rejects with to `onException`. */
function callSafely(action: () => unknown, onException: (thrown: unknown) => void): void {
  try {
    const returned = action();
    if (isThenable(returned)) returned.then(undefined, onException);
  } catch (thrown) {
    onException(thrown);
  }
}

/** Creates the reporter of a failure that gets no HTTP response. Without a request, it has no request id. */
export const createReporterWithoutResponse = (
  failure: Failure,
  settings: Settings,
  exchange: Exchange | undefined,
): FailureReporter =>
  new FailureReporter(failure, exchange ? settings : { ...settings, requestId: false }, exchange);

/** Reports a failure for which no response is built, by the same rules as one that is sent with `status`. */
export function reportFailure(
  failure: Failure,
  settings: Settings,
  exchange: Exchange | undefined,
  status: number = failure.status.code,
): void {
  createReporterWithoutResponse(failure, settings, exchange).report(status);
}

function shouldReport(error: DomainError, status: number): boolean {
  if (status >= 500 || isHiddenOrServerError(error)) return true;
  return error.code === "Validation.Error" && flattenErrors(error).some(isHiddenOrServerError);
}

/** A cause counts as hidden, because it is never sent. */
const isHiddenOrServerError = (error: DomainError): boolean =>
  !error.expose || error.cause !== undefined || error.status.isServerError;

/** Returns true if the work failed only because the client disconnected, which is not the server's fault. */
function isCausedByDisconnect(error: DomainError, exchange: Exchange | undefined): boolean {
  try {
    const exception = findRootException(error);
    if (exception === undefined || !exchange?.signal.aborted) return false;
    const { name, code, cause } = Object(exception) as Error & { code?: unknown };
    const reason: unknown = exchange.signal.reason;
    return exception === reason || cause === reason || name === "AbortError" || code === "ECONNRESET";
  } catch {
    return false;
  }
}

/**
 * The key is the framework's own request, because an exception that a route rethrows reaches the adapter's error
 * handler next, where it must get the same treatment.
 */
const rethrowHooksByRequest = /* @__PURE__ */ new WeakMap<object, RethrowHook>();

/** Calls the `rethrow` option with an exception, or with those that caused a failure. Throws whatever it throws. */
export function runRethrowHook(
  thrownOrFailure: unknown,
  { rethrow }: Settings,
  exchange: Exchange | undefined,
): void {
  const request = exchange?.native as object;
  let rethrowHook = rethrowHooksByRequest.get(request);
  if (!rethrowHook && rethrow) {
    rethrowHook = new RethrowHook(rethrow);
    if (request) rethrowHooksByRequest.set(request, rethrowHook);
  }
  rethrowHook?.run(thrownOrFailure);
}
