import type { PathSegment } from "@resultant/errors";
import { parseDottedPath, parseFieldPath } from "./field-path";
import { findNonBlankString, isObject, toObject, type UnknownObject } from "./json-object";

/** One error as a server described it: either a whole error body, or one entry in its list of errors. */
export interface ParsedError {
  readonly code: string | undefined;
  readonly message: string | undefined;
  readonly path: readonly PathSegment[];
  readonly data: unknown;
  readonly numericCode: number | undefined;
}

/** The list of errors in an error body. */
export interface ParsedErrorList {
  readonly errors: readonly ParsedError[];
  /** How many more errors there were, which either the server or the `maxErrors` option left out. */
  readonly omitted: number;
}

/** Reads one error from an object, or from a string, which is taken as the message. */
export function parseError(value: unknown, path: readonly PathSegment[]): ParsedError {
  const { code, detail, message, msg, error_description, reason, title, data, numericCode } = toObject(value);
  return {
    code: typeof code === "number" ? String(code) : findNonBlankString(code),
    message: findNonBlankString(value, detail, message, msg, error_description, reason, title),
    path,
    data,
    numericCode: Number.isFinite(numericCode) ? (numericCode as number) : undefined,
  };
}

export const hasMessageOrCode = ({ message, code }: ParsedError): boolean => !!(message ?? code);

/** Reads the list of errors in an error body, and keeps at most `maxErrors` of them. */
export function parseErrorList(
  body: UnknownObject,
  { maxErrors, maxDepth }: Readonly<Record<"maxErrors" | "maxDepth", number>>,
): ParsedErrorList {
  const allErrors = findErrors(body, maxDepth).filter(hasMessageOrCode);
  const errors = allErrors.slice(0, maxErrors);
  const omittedByServer = Number.isSafeInteger(body.omitted) ? Math.max(body.omitted as number, 0) : 0;
  const omitted = omittedByServer + allErrors.length - errors.length;
  return { errors, omitted: Math.min(omitted, Number.MAX_SAFE_INTEGER) };
}

/** Looks for the errors in each place where a common framework puts them. */
function findErrors(body: UnknownObject, maxDepth: number): ParsedError[] {
  const { code, errors, message, detail } = body;
  if (isObject(errors))
    return parseErrorMap(errors, code === "Validation.Error" ? parseDottedPath : parseFieldPath, maxDepth);
  if (code === "FST_ERR_VALIDATION" && typeof message === "string") return parseFastifyMessage(message);
  const entries: unknown[] = [errors, body["invalid-params"], message, detail].find(Array.isArray) ?? [];
  return entries.map(parseListEntry);
}

/** Reads a map from the path of a field to its messages. */
function parseErrorMap(
  messagesByField: UnknownObject,
  parseKey: (key: string) => PathSegment[],
  maxDepth: number,
): ParsedError[] {
  return Object.entries(messagesByField).flatMap(([key, messages]) => {
    const segments = parseKey(key);
    // Each message gets its own copy of the path, so a path of unlimited length would take more than linear time.
    const path = segments.length > maxDepth ? [key] : segments;
    return [messages].flat().map((message) => parseError(message, path));
  });
}

/** Fastify joins its validation errors in one string: "body/items/0 must be string, body/name must be string". */
function parseFastifyMessage(joinedMessages: string): ParsedError[] {
  return joinedMessages
    .split(/, (?=(?:body|querystring|params|headers)[ /])/)
    .map((message) => parseError(message, parseFieldPath(/^\w+(\/\S*)/.exec(message)?.[1])));
}

function parseListEntry(entry: unknown): ParsedError {
  const { pointer, source, field, path, loc, name, reason } = toObject(entry);
  // `name` is a field's name only in the `{ name, reason }` entries of "invalid-params".
  const location = pointer ?? toObject(source).pointer ?? field ?? path ?? loc ?? (reason && name);
  return parseError(entry, parseFieldPath(location));
}
