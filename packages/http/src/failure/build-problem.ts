import type { ValidationError } from "@resultant/domain-abstractions";
import {
  ignoreRejection,
  findRootException,
  groupByField,
  isValidationError,
  toJsonValue,
} from "@resultant/domain-abstractions/internal";
import type { DomainError, PathSegment, ResultStatus } from "@resultant/errors";
import { throwInvalidArgument, describeThrown, getTypeTag } from "@resultant/errors/internal";
import { percentEncode } from "../message/headers";
import { stringifyJson } from "../message/json";
import type { ProblemDetails, ProblemError } from "../message/problem-details";
import { isErrorStatus } from "../message/reply";
import type { FailureScope } from "./failure-reply";
import { getErrorTitle, getProblemTypeForCode, getProblemTypeForStatus } from "./problem-type";

/** Builds the problem details for a failure. If computing a member throws, that is reported and the rest is kept. */
export function buildProblem(status: ResultStatus, scope: FailureScope): ProblemDetails {
  const { error, settings, exchange, context, reporter } = scope;
  const problem = {
    type: chooseType(status, scope),
    title: chooseTitle(status, scope),
    status: status.code,
  } as ProblemDetails;

  const detail = getDetail(error, scope);
  if (detail !== undefined) problem.detail = detail;
  if (exchange) problem.instance = toUriReference(exchange.path);
  problem.code = error.code;
  addOptionalMembers(problem, error, scope);
  if (isValidationError(error)) addValidationErrors(problem, error, scope);
  if (context.requestId !== undefined) problem.requestId = context.requestId;
  if (settings.includeExceptionDetails)
    reporter.tryOrReport(() => addExceptionDetails(problem, findRootException(error)));
  return problem;
}

/** Applies the `customize` option. If that throws, the exception is reported and the problem is returned unchanged. */
export function customizeProblem(problem: ProblemDetails, scope: FailureScope): ProblemDetails {
  const { customize } = scope.settings;
  if (!customize) return problem;
  const customized = scope.reporter.tryOrReport(() => {
    // `customize` gets a copy, so that the original is intact if it throws halfway.
    const copy = toJsonValue(problem, "problem") as ProblemDetails;
    const returned: unknown = customize(copy, scope.context);
    ignoreRejection(returned);
    if (getTypeTag(returned) === "Promise")
      throwInvalidArgument("customize to return a problem or nothing, synchronously", returned);
    const changed = toJsonValue(
      getTypeTag(returned) === "Object" ? returned : copy,
      "problem",
    ) as ProblemDetails;
    return isErrorStatus(changed.status) ? changed : { ...changed, status: problem.status };
  });
  return customized ?? problem;
}

function chooseType(status: ResultStatus, { error, settings }: FailureScope): string {
  const { typeBase, titles } = settings;
  return (
    titles?.[status.code]?.type ??
    (typeBase === undefined
      ? getProblemTypeForStatus(status.code)
      : getProblemTypeForCode(typeBase, error.code))
  );
}

function chooseTitle(status: ResultStatus, { error, settings, translator, reporter }: FailureScope): string {
  const translated = translator && reporter.tryOrReport(() => translator.translateTitle(error));
  return (
    translated ??
    settings.titles?.[status.code]?.title ??
    (settings.typeBase === undefined ? status.description : getErrorTitle(error, status))
  );
}

/** Returns the error's description, translated if possible, or `undefined` if clients must not see it. */
function getDetail(error: DomainError, { translator, reporter }: FailureScope): string | undefined {
  if (!error.expose) return undefined;
  const translated = translator && reporter.tryOrReport(() => translator.translateDescription(error));
  return translated ?? reporter.tryOrReport(() => readDescription(error));
}

/** Reading a description may run a function of the user's catalog, which can throw or return anything. */
function readDescription({ code, description }: DomainError): string {
  return typeof description === "string"
    ? description
    : throwInvalidArgument(`a string as the description of ${code}`, description);
}

/** Escapes what a URI parser would take for part of a host: brackets, and whatever follows a leading `//`. */
const toUriReference = (path: string): string =>
  (path.startsWith("//") ? `/.${path}` : path).replace(/[[\]]/g, percentEncode);

/** Adds `pointer`, `data` and `numericCode`, where the error has them. */
function addOptionalMembers(
  target: ProblemDetails | ProblemError,
  error: DomainError,
  scope: FailureScope,
): void {
  if (error.path.length) target.pointer = toJsonPointer(error.path);
  if (error.expose && error.data !== undefined) {
    const data = scope.reporter.tryOrReport(() => convertDataToJson(error, scope));
    if (data !== undefined) target.data = data;
  }
  if (error.numericCode !== undefined) target.numericCode = error.numericCode;
}

/** Converts a path to a JSON Pointer in a URI fragment (RFC 6901, section 6): `["a/b", 0]` becomes `#/a~1b/0`. */
const toJsonPointer = (path: readonly PathSegment[]): string =>
  `#${path.map((segment) => `/${escapePointerSegment(String(segment))}`).join("")}`;

function escapePointerSegment(segment: string): string {
  if (/^\w*$/.test(segment)) return segment;
  return segment
    .replaceAll("~", "~0")
    .replaceAll("/", "~1")
    .replace(/[^\w\-.~!$&'()*+,;=:@?]+/g, percentEncode);
}

function convertDataToJson({ code, data }: DomainError, { exchange, settings }: FailureScope): unknown {
  const replacer = exchange?.jsonReplacer;
  const replaced: unknown = replacer ? JSON.parse(stringifyJson(data, replacer)) : data;
  return toJsonValue(replaced, `${code}'s data`, settings.maxDepth);
}

/** Adds up to `maxErrors` errors as `errors`, and the number of the others as `omitted`. */
function addValidationErrors(problem: ProblemDetails, list: ValidationError, scope: FailureScope): void {
  const listed = list.errors.slice(0, scope.settings.maxErrors);
  const getMessage = (error: DomainError): string => getDetail(error, scope) ?? error.status.description;
  if (scope.settings.validationFormat === "map") {
    problem.errors = groupByField(listed, getMessage);
  } else {
    problem.errors = listed.map((error) => {
      const entry = { code: error.code, detail: getMessage(error) };
      addOptionalMembers(entry, error, scope);
      return entry;
    });
  }
  const omitted = list.omitted + list.errors.length - listed.length;
  if (omitted) problem.omitted = omitted;
}

function addExceptionDetails(problem: ProblemDetails, exception: unknown): void {
  if (exception === undefined) return;
  const { name, stack } = Object(exception) as Partial<Error>;
  problem.exception = {
    ...(typeof name === "string" && { name }),
    message: describeThrown(exception),
    ...(typeof stack === "string" && { stack }),
  };
}
