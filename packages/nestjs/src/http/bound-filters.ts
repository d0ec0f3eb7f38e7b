import { type ArgumentsHost, HttpException, type HttpServer } from "@nestjs/common";
import { Failure, ResultError } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { extractDomainError } from "@resultant/http/internal";
import type { AppSettings } from "../pipeline/app-settings";
import { isMarkedAsHttpException, markAsHttpException } from "../pipeline/http-exception";
import { toResultError } from "../pipeline/throw-failure";
import { ResultsFilter } from "./exception-filter";

/** What `instanceof` accepts on its right side. */
type ExceptionType = { [Symbol.hasInstance](value: unknown): boolean };

/** An exception filter as Nest stores it for one handler. Nest tries a handler's filters from the last to the first. */
export interface BoundFilter {
  readonly func: (thrown: unknown, host: ArgumentsHost) => unknown;
  /** The arguments of `@Catch`. A filter without any catches every exception. */
  readonly exceptionMetatypes: readonly ExceptionType[];
}

/** The forms in which a failure can be thrown. */
export const FAILURE_TYPES: readonly ExceptionType[] = [ResultError, Failure, DomainError];

/** Returns the filters of an HTTP handler, with this library's filter as the last one that Nest tries. */
export function addHttpFilter(filters: BoundFilter[], app: AppSettings, adapter: HttpServer): BoundFilter[] {
  const resultsFilter: BoundFilter = {
    func: (thrown, host) => new ResultsFilter(app.responder, adapter).catch(thrown, host),
    exceptionMetatypes: app.handleExceptions ? [] : FAILURE_TYPES,
  };
  return [resultsFilter, ...filters.map(adaptAppFilter)];
}

/**
 * A filter that catches everything receives a failure as an `HttpException`, so that it can keep the status. A filter
 * with `@Catch(HttpException)` does not catch a failure, so that the client still receives its problem.
 */
function adaptAppFilter({ func, exceptionMetatypes }: BoundFilter): BoundFilter {
  // A Fastify hook's failure arrives as a bare `Failure`, which a filter that catches everything does not expect.
  const toException = (thrown: unknown): unknown =>
    exceptionMetatypes.length === 0 && isFailure(thrown) ? toResultError(thrown) : thrown;
  return {
    func: (thrown, host) => func(markAsHttpException(toException(thrown)), host),
    exceptionMetatypes: exceptionMetatypes.map((type) =>
      isHttpExceptionType(type) ? exceptFailures(type) : type,
    ),
  };
}

/** `extractDomainError` comes first, because `instanceof` throws for a revoked proxy. */
const isFailure = (thrown: unknown): thrown is Failure =>
  extractDomainError(thrown) !== undefined && thrown instanceof Failure;

/** Returns true for `HttpException`, and for its base class `IntrinsicException`. */
const isHttpExceptionType = (type: unknown): boolean =>
  type !== Error && (type === HttpException || type === Object.getPrototypeOf(HttpException));

const exceptFailures = (type: ExceptionType): ExceptionType => ({
  [Symbol.hasInstance]: (thrown) => type[Symbol.hasInstance](thrown) && !isMarkedAsHttpException(thrown),
});
