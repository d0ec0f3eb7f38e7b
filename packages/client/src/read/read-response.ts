import { Failure, Success } from "@resultant/domain-abstractions";
import {
  createMalformedError,
  createUnreachableError,
  describeIssues,
  type UnknownResult,
} from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument, describeThrown } from "@resultant/errors/internal";
import { toObject } from "../body/json-object";
import { getHeader } from "../body/response-header";
import { readFailure } from "./read-failure";
import type { ResolvedReadOptions } from "./read-options";
import { decodeText, readBytes, type SuccessBytes } from "./response-body";

/** Throws a `TypeError` unless the value is a Fetch `Response` whose body can still be read. */
export function assertUnreadResponse(response: Response): void {
  if (typeof response?.arrayBuffer !== "function" || typeof response.status !== "number")
    throwInvalidArgument("a Fetch Response", response);
  if (response.bodyUsed || response.body?.locked)
    throw new TypeError("The response's body has been read already. Read a clone() of it instead.");
}

/** Converts a response to a Result. Rejects only if the signal is aborted. */
export async function readResponse(response: Response, options: ResolvedReadOptions): Promise<UnknownResult> {
  const { status, type } = response;
  if (type === "error") return new Failure(createUnreachableError("The request failed."));
  if (status < 200)
    return new Failure(createMalformedError("The response is opaque, or is not final.", status));
  return status < 400 ? readSuccess(response, options) : readFailure(response, options);
}

/** Reads a response with a status from 200 to 399. */
async function readSuccess(response: Response, options: ResolvedReadOptions): Promise<UnknownResult> {
  const { status, headers } = response;
  const content = await readBytes(response, options, "maxSuccessSize");
  if (!content.bytes) {
    const wasInterrupted = "cause" in content;
    const createError = wasInterrupted ? createUnreachableError : createMalformedError;
    return new Failure(createError(content.reason, status).withCause(content.cause));
  }
  try {
    const value = await parseValue(content.bytes, getHeader(headers, "content-type") ?? "", status, options);
    // A 200 is left unset, as in `Result.success`, so that an endpoint's default status can replace it.
    return new Success(
      value,
      status === 200 ? undefined : status,
      getHeader(headers, "location") || undefined,
    );
  } catch (thrown) {
    return new Failure(createMalformedError(describeThrown(thrown), status).withCause(thrown));
  }
}

/** Decodes the body and validates it with the schema. Rejects if either step fails. */
async function parseValue(
  bytes: SuccessBytes,
  contentType: string,
  status: number,
  { as, format, schema }: ResolvedReadOptions,
): Promise<unknown> {
  let value: unknown;
  let isNullInEnvelope = false;
  if (as === "blob" || "size" in bytes) {
    value = new Blob([bytes], { type: contentType });
  } else if (as === "text") {
    value = decodeText(bytes, contentType, { fatal: true });
  } else if (status < 300 || /json/i.test(contentType)) {
    // The body of a redirect is read only if it is JSON. Otherwise it is a page for people, not a value.
    value = parseJson(decodeText(bytes, contentType, { fatal: true }), contentType);
    if (format === "envelope" && value !== undefined) {
      const result = unwrapEnvelope(value);
      isNullInEnvelope = result === null;
      value = result ?? undefined;
    }
  }
  if (!schema) return value;

  let validation = await schema["~standard"].validate(value);
  // An envelope writes both `undefined` and `null` as `null`, so the schema decides which one was meant.
  if (validation.issues && isNullInEnvelope) validation = await schema["~standard"].validate(null);
  if (validation.issues) throw new TypeError(describeIssues(validation.issues));
  return validation.value;
}

/** Parses JSON whatever the content type is, because many servers label their JSON as text. */
function parseJson(text: string, contentType: string): unknown {
  try {
    return text.trim() ? JSON.parse(text) : undefined;
  } catch (cause) {
    throw new TypeError(`The body is not JSON (its type is ${contentType || "not given"}).`, { cause });
  }
}

function unwrapEnvelope(envelope: unknown): unknown {
  const { responseCode, result } = toObject(envelope);
  if (typeof responseCode !== "number" || responseCode >= 400 || result === undefined)
    throw new TypeError("The body is not the envelope of a success.");
  return result;
}
