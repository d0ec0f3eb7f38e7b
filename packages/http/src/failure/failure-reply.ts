import type { Failure } from "@resultant/domain-abstractions";
import { ignoreRejection } from "@resultant/domain-abstractions/internal";
import { type DomainError, ResultStatus } from "@resultant/errors";
import { toStatus } from "@resultant/errors/internal";
import type { Exchange } from "../message/exchange";
import { type ReplyHeaders, toReplyHeaders } from "../message/headers";
import { stringifyJson } from "../message/json";
import type { ProblemDetails } from "../message/problem-details";
import { forbidsBody, type Reply } from "../message/reply";
import { checkMapping, type Mapper } from "../options/mapper";
import type { FailureContext } from "../options/options";
import type { Settings } from "../options/settings";
import { Translator } from "../options/translations";
import { buildProblem, customizeProblem } from "./build-problem";
import { FailureReporter } from "./failure-reporter";
import { formatProblem } from "./format-problem";
import { REQUEST_ID_HEADER } from "./request-id";

/**
 * Converts a failure to its response. Every adapter, `toResponse` and the OpenAPI examples use this function.
 *
 * An exception in the user's code, such as a mapper, a translation or `customize`, does not stop the response. It is
 * passed to `onError`, and the step continues as if that option had not been given. This function throws only what
 * the `rethrow` option throws.
 */
export function createFailureReply(
  failure: Failure,
  settings: Settings,
  exchange: Exchange | undefined,
): Reply {
  // 1. Map. `mapThrown` may replace an exception with an error. Then the first mapper that returns a mapping may set
  // the status, headers and body.
  const scope = createFailureScope(failure, settings, exchange);
  const mapping = runMappers(scope);

  // 2. Choose the status, unless a mapper has done so.
  const status = mapping?.status ?? chooseStatus(scope);

  let reply: Reply;
  if (mapping && replacesProblem(mapping)) {
    reply = createMappedReply(mapping);
  } else {
    // 3. Build the problem details. `customize` may then change them, including their status.
    const defaultProblem = buildProblem(status, scope);
    const problem = customizeProblem(defaultProblem, scope);

    // 4. Format the problem as the response's body.
    reply = formatProblem(problem, scope);
  }

  // 5. Add headers. Where two of these set the same header, the later one wins, but `Set-Cookie` and `Vary` are merged.
  addRequestIdHeader(reply, scope);
  addRetryAfterHeader(reply, scope);
  addHeadersFromOptions(reply, scope);
  addHeadersFromMapping(reply, mapping);

  // 6. Report. `onError` is called if this is a server error or the response hides a part of it, and `onFailure` is
  // called in any case.
  scope.reporter.report(reply.status);
  scope.reporter.callOnFailure(reply.status);
  return reply;
}

/**
 * Returns the problem details for a failure, by steps 1 to 3 and 6 of `createFailureReply`. There is always a
 * problem, so a mapper's body is ignored, and so is a mapper's status below 400.
 */
export function createFailureProblem(
  failure: Failure,
  settings: Settings,
  exchange: Exchange | undefined,
): ProblemDetails {
  const scope = createFailureScope(failure, settings, exchange);
  const mapping = runMappers(scope);
  const status = mapping && mapping.status.code >= 400 ? mapping.status : chooseStatus(scope);
  const problem = customizeProblem(buildProblem(status, scope), scope);
  scope.reporter.report(problem.status);
  scope.reporter.callOnFailure(problem.status);
  return problem;
}

/** The values that the steps of `createFailureReply` share. */
export interface FailureScope {
  readonly error: DomainError;
  readonly settings: Settings;
  readonly exchange: Exchange | undefined;
  /** The second argument of the user's mappers and of `customize`. */
  readonly context: FailureContext;
  /** Undefined if the `translations` option is not set. */
  readonly translator: Translator | undefined;
  readonly reporter: FailureReporter;
}

function createFailureScope(
  givenFailure: Failure,
  givenSettings: Settings,
  exchange: Exchange | undefined,
): FailureScope {
  const reporter = new FailureReporter(givenFailure, givenSettings, exchange);
  const failure = reporter.applyMapThrown();
  // The `status` option does not apply to an exception, even after `mapThrown` has converted it.
  const settings = failure === givenFailure ? givenSettings : { ...givenSettings, status: undefined };
  const { languages } = settings;
  const translator = languages && new Translator(languages, exchange?.header("accept-language"));
  return { error: failure.error, settings, exchange, context: reporter.context, translator, reporter };
}

/** What a mapper returned, validated and ready to send. */
interface PreparedMapping {
  /** The mapper's status, or the default one if it set none. */
  readonly status: ResultStatus;
  readonly headers: ReplyHeaders;
  readonly body: string | undefined;
}

/** Returns the first mapping. A mapper that throws, or returns something that cannot be sent, is skipped. */
function runMappers(scope: FailureScope): PreparedMapping | undefined {
  for (const mapper of scope.settings.mappers) {
    const mapping = scope.reporter.tryOrReport(() => runMapper(mapper, scope));
    if (mapping) return mapping;
  }
  return undefined;
}

function runMapper(mapper: Mapper, scope: FailureScope): PreparedMapping | undefined {
  const returned = mapper(scope.error, scope.context);
  if (!returned) return undefined;
  // `checkMapping` throws for a promise, so nothing else would handle its rejection.
  ignoreRejection(returned);
  const { status: statusLike = chooseStatus(scope), headers, body } = checkMapping(returned);
  const status = toStatus(statusLike);
  // A `status` in the body must agree with that of the response.
  const bodyHasStatus = typeof (body as { status?: unknown } | undefined)?.status === "number";
  const finalBody = bodyHasStatus ? { ...(body as object), status: status.code } : body;
  const json = finalBody === undefined ? undefined : stringifyJson(finalBody, scope.exchange?.jsonReplacer);
  return { status, headers: toReplyHeaders(headers), body: json };
}

/** Returns the error's own status, unless the `status` or `validationStatus` option overrides it. */
function chooseStatus({ error, settings }: FailureScope): ResultStatus {
  // The `status` option is for the failures that a route expects, so it does not apply to an exception.
  if (settings.status && settings.status.code >= 400 && error.category !== "unexpected")
    return settings.status;
  const isValidation = error.category === "validation" && error.status.code === 400;
  return isValidation && settings.validationStatus === 422 ? ResultStatus.UnprocessableContent : error.status;
}

/** Returns true if no problem is sent, because the mapper set its own body or a status below 400. */
const replacesProblem = ({ status, body }: PreparedMapping): boolean =>
  body !== undefined || status.code < 400;

function createMappedReply({ status, body }: PreparedMapping): Reply {
  if (body === undefined || forbidsBody(status.code))
    return { status: status.code, headers: {}, body: undefined };
  return { status: status.code, headers: { "content-type": "application/json" }, body };
}

function addRequestIdHeader(reply: Reply, { context }: FailureScope): void {
  if (context.requestId !== undefined) reply.headers[REQUEST_ID_HEADER] = context.requestId;
}

function addRetryAfterHeader(reply: Reply, { error, reporter }: FailureScope): void {
  if (reply.status < 400) return;
  const seconds = reporter.tryOrReport(() => error.retryAfter);
  // A large number would be printed with an exponent, but a bigint is not.
  if (seconds !== undefined) reply.headers["retry-after"] = String(BigInt(Math.ceil(seconds)));
}

function addHeadersFromOptions(reply: Reply, { settings, context, reporter }: FailureScope): void {
  const { headers } = settings;
  if (!headers) return;
  reporter.tryOrReport(() =>
    toReplyHeaders(typeof headers === "function" ? headers(context.result) : headers, reply.headers),
  );
}

function addHeadersFromMapping(reply: Reply, mapping: PreparedMapping | undefined): void {
  if (mapping) toReplyHeaders(mapping.headers, reply.headers);
}
