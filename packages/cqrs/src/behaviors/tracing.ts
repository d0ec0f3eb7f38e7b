import { findRootException, type UnknownResult } from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument, describeThrown } from "@resultant/errors/internal";
import type { Behavior } from "../behavior";

/** The part of an OpenTelemetry span that `tracing` uses. */
export interface TracerSpan {
  setAttribute(key: string, value: string | number | boolean): unknown;
  setStatus(status: { code: number; message?: string }): unknown;
  recordException(exception: Error | string): void;
  end(): void;
}

/**
 * The part of an OpenTelemetry tracer that `tracing` uses. It is declared here so that apps without tracing do not
 * have to install OpenTelemetry.
 */
export interface Tracer {
  startActiveSpan<Callback extends (span: TracerSpan) => unknown>(
    name: string,
    fn: Callback,
  ): ReturnType<Callback>;
}

/** OpenTelemetry's `SpanStatusCode.ERROR`. */
const SPAN_STATUS_ERROR = 2;

/** OpenTelemetry's value of `error.type` for an error whose type is not known. */
const UNKNOWN_ERROR_TYPE = "_OTHER";

/**
 * Creates a behavior that runs each request in an OpenTelemetry span. Only a 5xx marks the span as an error, because
 * a 4xx is an expected result.
 */
export function tracing(tracer: Tracer): Behavior {
  if (typeof tracer?.startActiveSpan !== "function")
    throwInvalidArgument('a tracer, such as trace.getTracer("app")', tracer);
  return ({ name, kind }, next) =>
    tracer.startActiveSpan(name, async (span) => {
      span.setAttribute("resultant.kind", kind);
      try {
        const result = await next();
        recordResult(span, result);
        return result;
      } catch (reason) {
        span.setAttribute("resultant.cancelled", true);
        throw reason;
      } finally {
        span.end();
      }
    });
}

function recordResult(span: TracerSpan, result: UnknownResult): void {
  span.setAttribute("resultant.status", result.status.code);
  if (result.isSuccess) return;
  const { code, status } = result.error;
  span.setAttribute("resultant.code", code);
  if (!status.isServerError) return;
  const exception = findRootException(result.error);
  span.setAttribute("error.type", code === "Error.Exception" ? getExceptionType(exception) : code);
  if (exception === undefined) {
    // The error's description is not used as the message, because it can contain the input.
    span.setStatus({ code: SPAN_STATUS_ERROR });
    return;
  }
  span.setStatus({ code: SPAN_STATUS_ERROR, message: describeThrown(exception) });
  span.recordException(isError(exception) ? exception : describeThrown(exception));
}

const isError = (thrown: unknown): thrown is Error => typeof (thrown as Error | null)?.stack === "string";

function getExceptionType(thrown: unknown): string {
  if (!isError(thrown)) return UNKNOWN_ERROR_TYPE;
  // A subclass of `Error` often does not set its own `name`.
  const hasDefaultName = /^error$/i.test(thrown.name);
  return (hasDefaultName ? thrown.constructor?.name : thrown.name) || UNKNOWN_ERROR_TYPE;
}
