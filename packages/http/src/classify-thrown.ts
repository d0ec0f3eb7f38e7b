import { Failure, Result, ResultError } from "@resultant/domain-abstractions";
import { ignoreRejection, AsyncResultBase, isResult } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import {
  createStatusError,
  type ErrorWithHeaders,
  type FrameworkErrorRecognizer,
  getHeaderEntries,
  type HttpErrorFields,
  recognizeHttpError,
  withoutBodyHeaders,
} from "./framework-errors";
import type { Exchange } from "./message/exchange";
import { isErrorStatus } from "./message/reply";

/** What an adapter knows about where an exception was thrown. */
export interface ThrowSite {
  /** Set only if middleware may have thrown it. It names the field that the framework reads a status from first. */
  readonly middlewareStatusField?: "status" | "statusCode" | undefined;
  /** The response's current status, if the framework keeps that for an error, as after `res.status(403)`. */
  readonly responseStatus?: number | undefined;
}

/** Returns the error of a `Failure` or a `ResultError`, or a `DomainError` itself. Otherwise returns `undefined`. */
export function extractDomainError(value: unknown): DomainError | undefined {
  try {
    if (value instanceof ResultError || value instanceof Failure) return value.error;
    return value instanceof DomainError && value.code !== "Error.None" ? (value as DomainError) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Converts what the source of a stream has thrown. A status on the exception is ignored, because it belongs to the
 * service that the stream comes from.
 */
export const toSourceFailure = (thrown: unknown): Failure =>
  Result.failure(extractDomainError(thrown) ?? DomainError.fromException(thrown));

/**
 * Chooses the error to send for an exception that holds no `DomainError`. It tries the framework's own errors,
 * then those of `http-errors`, then a status on the exception. Anything else becomes `Error.Exception`.
 */
export function classifyThrown(
  thrown: unknown,
  recognizeFrameworkError: FrameworkErrorRecognizer,
  exchange: Exchange | undefined,
  site: ThrowSite = {},
): ErrorWithHeaders {
  try {
    thrown = replaceThrownResult(thrown);
    if (typeof thrown === "object" && thrown) {
      const recognized = recognizeFrameworkError(thrown, exchange) ?? recognizeHttpError(thrown);
      if (recognized) return recognized;
    }
    const withStatus = recognizeStatusField(thrown, site);
    if (withStatus) return withStatus;
  } catch {
    // A value that throws when it is read is treated like any other unknown exception.
  }
  return { error: DomainError.fromException(thrown) };
}

/**
 * Replaces a success or an `AsyncResult` with a `TypeError` that explains the mistake. They arrive here because
 * `next(result)` and `done(result)` treat any truthy value as an error.
 */
function replaceThrownResult(thrown: unknown): unknown {
  if (!isResult(thrown) && !(thrown instanceof AsyncResultBase)) return thrown;
  ignoreRejection(thrown);
  return new TypeError(
    "A success or an AsyncResult was raised as an error. Await it, and pass on only a failure: next(result.isFailure ? result : undefined).",
  );
}

/**
 * Recognizes an ordinary exception with a `status` or `statusCode`, which is a convention in Node's frameworks.
 * Its message is not sent. Middleware is trusted more than a handler: its job is to reject requests, whereas a
 * handler calls other services, whose errors have statuses too.
 */
function recognizeStatusField(thrown: unknown, site: ThrowSite): ErrorWithHeaders | undefined {
  const fields = Object(thrown) as HttpErrorFields;
  const { middlewareStatusField: statusField } = site;
  const statusesOnError = [fields.statusCode, fields.status];
  const isTrusted = !isHttpClientError(fields) && (statusField !== undefined || !("headers" in fields));

  const candidates: unknown[] = [];
  if (isTrusted && statusField) candidates.push(fields[statusField], ...statusesOnError);
  else if (isTrusted) candidates.push(fields.statusCode);
  // With tracing on, Fastify copies any exception's status to the response, so an equal status proves nothing.
  if (site.responseStatus !== 500 && !statusesOnError.includes(site.responseStatus))
    candidates.push(site.responseStatus);

  const status = candidates.find(isErrorStatus);
  if (status === undefined) return undefined;
  const headers = isTrusted ? withoutBodyHeaders(fields.headers) : undefined;
  return { error: createStatusError(status, undefined, thrown), headers };
}

/** Fields that HTTP clients put on their errors. */
const HTTP_CLIENT_ERROR_FIELDS = [
  "response",
  "request",
  "config",
  "requestId",
  "requestID",
  "request_id",
  "$metadata",
  "meta",
  "body",
];

/** A server adds these headers when it responds, so an error that has them holds a response that was received. */
const RECEIVED_RESPONSE_HEADER = /^(date|server)$/i;

/** Returns true if the error describes another service's response. That service's 401 must not become ours. */
const isHttpClientError = (thrown: HttpErrorFields): boolean =>
  HTTP_CLIENT_ERROR_FIELDS.some((field) => field in thrown) ||
  getHeaderEntries(thrown.headers).some(([name]) => RECEIVED_RESPONSE_HEADER.test(name));
