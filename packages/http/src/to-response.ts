import type { Failure } from "@resultant/domain-abstractions";
import { type AnyResult, type ValueIn, isResult, isThenable } from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { createFailureProblem } from "./failure/failure-reply";
import { runRethrowHook } from "./failure/failure-reporter";
import { type Exchange, FetchExchange } from "./message/exchange";
import type { ProblemDetails } from "./message/problem-details";
import type { Reply } from "./message/reply";
import type { ErrorFormat } from "./options/error-format";
import type { AnyOptions, HttpOptions, ResponseOptions } from "./options/options";
import { toSettings } from "./options/settings";
import { Responder } from "./responder";

/** The option that passes the request to `toResponse` and `toProblemDetails`. */
export interface RequestOption {
  /** The request being answered. It sets a problem's `instance` and language. A `HEAD` request gets no body. */
  readonly request?: Request | undefined;
}

/**
 * Converts a result to a Fetch `Response`. If the value cannot be serialized, the response is a 500, and `onError`
 * is called.
 */
export function toResponse<Input extends AnyResult>(
  result: Input,
  options?: ResponseOptions<ValueIn<Input>, Request, ErrorFormat> & RequestOption,
): Response;
/**
 * Converts an `AsyncResult` or a promise of a result to a Fetch `Response`. If the promise rejects, the response is
 * a 500, and `onError` is called.
 */
export function toResponse<Input extends AnyResult>(
  result: PromiseLike<Input>,
  options?: ResponseOptions<ValueIn<Input>, Request, ErrorFormat> & RequestOption,
): Promise<Response>;
export function toResponse(
  result: unknown,
  options?: AnyOptions & RequestOption,
): Response | Promise<Response> {
  const responder = new Responder(toSettings(options));
  const exchange = toExchange(options?.request);
  if (isResult(result)) return toFetchResponse(responder.replyToResultSync(result, exchange));
  if (!isThenable(result)) throwInvalidArgument("a Result, a promise of one or an AsyncResult", result);
  return Promise.resolve(responder.replyToResult(result, exchange)).then(toFetchResponse);
}

/** Returns the RFC 9457 problem details for a failure. The `format` option is ignored. */
export function toProblemDetails(
  failure: Failure,
  options?: HttpOptions<Request, ErrorFormat> & Pick<ResponseOptions, "status"> & RequestOption,
): ProblemDetails {
  if (!isResult(failure) || !failure.isFailure)
    throwInvalidArgument("a failure (check isFailure, or use toResponse)", failure);
  const settings = toSettings(options);
  const exchange = toExchange(options?.request);
  runRethrowHook(failure, settings, exchange);
  return createFailureProblem(failure, settings, exchange);
}

function toExchange(request: Request | undefined): Exchange | undefined {
  if (request === undefined) return undefined;
  if (typeof request?.headers?.get !== "function")
    throwInvalidArgument("a Fetch Request as request", request);
  return new FetchExchange(request, request);
}

export function toFetchResponse({ status, headers, body }: Reply): Response {
  // `Set-Cookie` may have several values, and each needs an entry of its own.
  const entries = Object.entries(headers).flatMap(([name, values]) =>
    [values].flat().map((value): [string, string] => [name, value]),
  );
  return new Response((body ?? null) as BodyInit | null, { status, headers: entries });
}
