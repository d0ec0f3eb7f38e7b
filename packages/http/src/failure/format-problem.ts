import { ignoreRejection, isResult, isThenable } from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument } from "@resultant/errors/internal";
import type { ReplyHeaders } from "../message/headers";
import { stringifyJson } from "../message/json";
import { isJsonType } from "../message/media-type";
import type { ProblemDetails } from "../message/problem-details";
import type { Reply } from "../message/reply";
import type { ErrorFormat } from "../options/error-format";
import type { FailureScope } from "./failure-reply";

interface SerializedProblem {
  readonly contentType: string;
  readonly body: string;
}

/** Returns a reply whose body is the problem, written as the `format` option says. */
export function formatProblem(problem: ProblemDetails, scope: FailureScope): Reply {
  const { contentType, body } = serializeProblem(problem, scope);
  const headers: ReplyHeaders = { "content-type": contentType };
  if (scope.translator) {
    headers["content-language"] = scope.translator.contentLanguage;
    headers.vary = "Accept-Language";
  }
  return { status: problem.status, headers, body };
}

/** If the user's own format throws, the exception is reported and the problem is sent in the RFC 9457 format. */
function serializeProblem(problem: ProblemDetails, { settings, reporter }: FailureScope): SerializedProblem {
  const { format } = settings;
  switch (format) {
    case "problem":
      return serializeAsProblemJson(problem);
    case "plain":
      return { contentType: "application/json", body: JSON.stringify(toPlainBody(problem)) };
    case "envelope":
      return { contentType: "application/json", body: JSON.stringify(toEnvelopeBody(problem)) };
    default:
      return (
        reporter.tryOrReport(() => serializeWithCustomFormat(problem, format)) ??
        serializeAsProblemJson(problem)
      );
  }
}

function serializeAsProblemJson(problem: ProblemDetails): SerializedProblem {
  return { contentType: "application/problem+json", body: JSON.stringify(problem) };
}

function serializeWithCustomFormat(problem: ProblemDetails, format: ErrorFormat): SerializedProblem {
  const { mediaType } = format;
  // `write` gets a copy, so that the original is intact if it throws halfway.
  const body = format.write(JSON.parse(JSON.stringify(problem)) as ProblemDetails);
  ignoreRejection(body);
  if (body === undefined || isThenable(body) || isResult(body))
    throwInvalidArgument("format.write to return a body synchronously", body);
  if (isJsonType(mediaType)) return { contentType: mediaType, body: stringifyJson(body) };
  if (typeof body !== "string")
    throwInvalidArgument(`format.write to return a string for ${mediaType}`, body);
  return { contentType: /;\s*charset=/i.test(mediaType) ? mediaType : `${mediaType}; charset=utf-8`, body };
}

function toPlainBody(problem: ProblemDetails): object {
  const { code, title, detail: message = title, errors, omitted, exception } = problem;
  return { code, message, errors, omitted, exception, ...getCustomMembers(problem) };
}

function toEnvelopeBody(problem: ProblemDetails): object {
  const { status, code, title, detail: message = title, data, pointer, errors, omitted, exception } = problem;
  const details = { pointer, data, errors, omitted, exception };
  const hasDetails = Object.values(details).some((value) => value !== undefined);
  return {
    responseCode: status,
    responseType: code,
    responseMessage: message,
    result: hasDetails ? details : null,
    ...getCustomMembers(problem),
  };
}

const BUILT_IN_MEMBERS = [
  "type",
  "title",
  "status",
  "detail",
  "instance",
  "code",
  "pointer",
  "data",
  "numericCode",
  "errors",
  "omitted",
  "exception",
];

/** Returns `requestId` and what `customize` added. The plain and envelope formats keep them at the top level. */
const getCustomMembers = (problem: ProblemDetails): object =>
  Object.fromEntries(Object.entries(problem).filter(([name]) => !BUILT_IN_MEMBERS.includes(name)));
