import { type Failure, type RemoteErrorData, RemoteErrors } from "@resultant/domain-abstractions";
import { toFailure, toJsonValue, toSafeLine } from "@resultant/domain-abstractions/internal";
import { type DomainError, ResultStatus } from "@resultant/errors";
import { copyError, throwInvalidArgument, withoutUndefined } from "@resultant/errors/internal";
import { parseFieldPath } from "../body/field-path";
import { findNonBlankString, isObject, toObject, type UnknownObject } from "../body/json-object";
import { extractMessage } from "../body/message-text";
import { type ParsedError, type ParsedErrorList, parseError, parseErrorList } from "../body/parsed-errors";
import { getHeader } from "../body/response-header";
import { toCatalogError, toValidationErrorList } from "./expected-errors";
import type { ReadFormat, ResolvedReadOptions } from "./read-options";
import { decodeText, readBytes } from "./response-body";

const TRANSIENT_STATUSES = [408, 429, 502, 503, 504];

/**
 * Matches HTTP's three date formats, which all start with the weekday. `Date.parse` alone accepts almost
 * anything.
 */
const HTTP_DATE = /^(Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? .+ \d\d:\d\d:\d\d (GMT|\d{4})$/;

/** The main error of a body, and its list of further errors. */
interface ParsedBody {
  readonly error: ParsedError;
  readonly list: ParsedErrorList;
}

/**
 * Reads a response with a status of 400 or above. Fails with an error that the caller expects, or a `Remote.Error`.
 * The response's request id, if it has one, is the failure's `metadata.requestId`.
 */
export async function readFailure(response: Response, options: ResolvedReadOptions): Promise<Failure> {
  const { headers } = response;
  let requestId = getHeader(headers, "x-request-id") ?? undefined;
  // A browser hides that header in a cross-origin response, so the body is read too.
  const error = await readErrorBody(response, options, (json) => {
    requestId = findNonBlankString(toObject(json).requestId, requestId);
  });
  const retryAfter = parseRetryAfter(getHeader(headers, "retry-after") ?? "");
  const failure = toFailure(retryAfter === undefined ? error : copyError(error, { retryAfter }));
  return requestId ? failure.withMetadata("requestId", toSafeLine(requestId)) : failure;
}

async function readErrorBody(
  response: Response,
  options: ResolvedReadOptions,
  onJson: (json: unknown) => void,
): Promise<DomainError> {
  const { status, headers } = response;
  const { maxDepth, foreignBodyParser } = options;
  const contentType = getHeader(headers, "content-type") ?? "";
  const statusPhrase = status < 600 ? ResultStatus.fromCode(status).description : `Status ${status}`;
  // This is set if the `read` of a custom format throws. Its exception becomes the cause of the `Remote.Error`.
  let formatFailure: { cause: unknown } | undefined;

  function createRemoteError(message = "", extraData?: object, overrides?: object): DomainError {
    const description = toSafeLine(message) || statusPhrase;
    const error = RemoteErrors.Error(
      withoutUndefined<RemoteErrorData>({ status, description, ...extraData }),
    );
    return copyError(error, {
      transient: TRANSIENT_STATUSES.includes(status),
      ...formatFailure,
      ...overrides,
    });
  }
  const createTooDeepError = (): DomainError =>
    createRemoteError(`${statusPhrase}. The body nests deeper than maxDepth (${maxDepth}).`);

  const content = await readBytes(response, options, "maxErrorSize");
  if (!content.bytes)
    return createRemoteError(`${statusPhrase}. ${content.reason}`, {}, { cause: content.cause });
  const text = decodeText(content.bytes, contentType, { fatal: false });
  const json = tryParseJson(text);
  onJson(json);

  let customBody: UnknownObject | undefined;
  try {
    customBody = await readCustomFormat(json, text, response, options);
  } catch (cause) {
    formatFailure = { cause };
  }
  if (!customBody) {
    if (json === undefined)
      return createRemoteError(extractMessage(text, contentType), foreignBodyParser?.parseXmlError(text));
    if (typeof json !== "object" || json === null) return createRemoteError(findNonBlankString(json));
  }

  const problem = toProblem(json, contentType);
  // JSON that is not an object is an array here, which is read as the list of errors.
  const body = customBody ?? (problem ? unwrapBody(problem) : { errors: json });
  if (isTooDeep(body, maxDepth)) return createTooDeepError();

  let parsed = parseBody(body, options);
  if (status < 600 && !formatFailure) {
    const expectedError = toExpectedError(body, parsed, !!customBody, status, options);
    if (expectedError) return expectedError;
  }

  // The body becomes part of the error's data, and `serialize` applies the same depth limit to that.
  if (isTooDeep({ data: { problem } }, maxDepth)) return createTooDeepError();
  if (foreignBodyParser && !customBody)
    parsed = parseBody(foreignBodyParser.normalizeBody(body, response, maxDepth), options);
  const { message, ...data } = summarizeBody(body, parsed);
  return createRemoteError(message, { ...data, problem }, { path: Object.freeze(parsed.error.path) });
}

function tryParseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Calls the `read` of the caller's own format, if there is one. `json` is `undefined` if `text` is not JSON. */
async function readCustomFormat(
  json: unknown,
  text: string,
  response: Response,
  options: ResolvedReadOptions,
): Promise<UnknownObject | undefined> {
  const format = (options.format ?? {}) as ReadFormat;
  const body = /json/i.test(format.mediaType ?? "json") ? json : text;
  if (body === undefined) return undefined;
  // `read` should be synchronous. It is awaited anyway, so that a rejected promise does not crash the process.
  const problem: unknown = await Promise.resolve(format.read?.(body, response));
  if (problem === undefined || isObject(problem)) return problem;
  return throwInvalidArgument("the format's read to return an object or undefined", problem);
}

/**
 * Returns the JSON if it is an object. Problem details lose any standard member of the wrong type (RFC 9457,
 * 3.1).
 */
function toProblem(json: unknown, contentType: string): UnknownObject | undefined {
  if (!isObject(json)) return undefined;
  if (!/problem\+json/i.test(contentType)) return json;
  return Object.fromEntries(Object.entries(json).filter(([name, value]) => hasValidType(name, value)));
}

function hasValidType(memberName: string, value: unknown): boolean {
  if (memberName === "status") return typeof value === "number";
  return typeof value === "string" || !/^(type|title|detail|instance)$/.test(memberName);
}

/** Copies the members inside an envelope, or inside `{ error: { … } }`, to the top level. */
function unwrapBody(body: UnknownObject): UnknownObject {
  if ("responseType" in body && "responseMessage" in body)
    return { ...toObject(body.result), code: body.responseType, message: body.responseMessage };
  return { ...toObject(body.error), ...body };
}

/**
 * Applies the depth limit to each member, as a Resultant server does. `errors` gets two extra levels, because
 * the data of each entry is two levels inside it.
 */
function isTooDeep(body: UnknownObject, maxDepth: number): boolean {
  try {
    for (const [name, value] of Object.entries(body))
      toJsonValue(value, name, maxDepth + (name === "errors" ? 2 : 0));
    return false;
  } catch {
    return true;
  }
}

const parseBody = (body: UnknownObject, options: ResolvedReadOptions): ParsedBody => ({
  error: parseError(body, parseFieldPath(body.pointer)),
  list: parseErrorList(body, options),
});

/** Returns the list of validation errors, or the catalog's error, that the body describes, if there is one. */
function toExpectedError(
  body: UnknownObject,
  { error, list }: ParsedBody,
  isCustomFormat: boolean,
  status: number,
  options: ResolvedReadOptions,
): DomainError | undefined {
  const [firstEntry] = list.errors;
  const isValidationList = error.code ? error.code === "Validation.Error" : isCustomFormat;
  if (isValidationList && firstEntry) return toValidationErrorList(error.message, list, status, options);

  // A custom format that only has messages by field sends the message and path of a single error that way too.
  if (isCustomFormat && !error.message && firstEntry)
    return toCatalogError({ ...error, message: firstEntry.message, path: firstEntry.path }, options, status);

  // A Resultant server leaves out the `detail` of a hidden error.
  const isHidden = typeof (body.detail ?? body.message) !== "string";
  return toCatalogError(error, options, status, isHidden);
}

/** Returns the best message in the body, and the members that go into the data of a `Remote.Error`. */
function summarizeBody(body: UnknownObject, { error, list }: ParsedBody) {
  const errors = list.errors.map(({ path, message, code }) =>
    withoutUndefined({ path, description: toSafeLine(message ?? code!), code }),
  );
  const joinedDescriptions = errors.map(({ description }) => description).join("; ");
  // In OAuth, `error` is a code such as "invalid_grant". In Fastify and NestJS, it is the status phrase.
  const oauthCode = typeof body.error === "string" && /^[a-z_]+$/.test(body.error) ? body.error : undefined;
  return {
    message: findNonBlankString(error.message, joinedDescriptions, body.error, toObject(body.detail).message),
    code: error.code ?? oauthCode,
    data: error.data,
    errors: errors.length ? errors : undefined,
    omitted: list.omitted || undefined,
  };
}

/** Returns the seconds that a `Retry-After` header asks for, or `undefined` if it is invalid or in the past. */
function parseRetryAfter(header: string): number | undefined {
  let seconds = NaN;
  if (/^\d+(\.\d+)?$/.test(header)) {
    seconds = Number(header);
  } else if (HTTP_DATE.test(header)) {
    // An HTTP date is in GMT even if it names no time zone.
    const retryTime = Date.parse(header.endsWith("GMT") ? header : `${header} GMT`);
    seconds = (retryTime - Date.now()) / 1000;
  }
  return Number.isFinite(seconds) && seconds >= 0 ? Math.ceil(seconds) : undefined;
}
