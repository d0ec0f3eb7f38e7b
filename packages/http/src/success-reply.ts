import type { Success } from "@resultant/domain-abstractions";
import { ignoreRejection, isResult, isThenable } from "@resultant/domain-abstractions/internal";
import type { ResultStatus } from "@resultant/errors";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { ChunkReader, isChunkReader } from "./content/chunk-reader";
import { Content } from "./content/content";
import type { Exchange } from "./message/exchange";
import { encodeUrl, type ReplyHeaders, toReplyHeaders } from "./message/headers";
import { stringifyJson } from "./message/json";
import { forbidsBody, type Reply } from "./message/reply";
import type { Settings } from "./options/settings";

/** A reply whose stream, if it has one, has not been opened yet. */
export interface DraftReply extends Omit<Reply, "body"> {
  readonly body: string | Uint8Array | ChunkReader | undefined;
}

/** Converts a success to its response. Throws if the value cannot be serialized, or if a user's callback throws. */
export function createSuccessReply(
  result: Success<unknown>,
  settings: Settings,
  exchange: Exchange | undefined,
): DraftReply {
  const { dto, format } = settings;
  const status = settings.status && settings.status.code < 400 ? settings.status : result.status;
  // The headers come first: `dto` may open a stream, and nothing would close it if the headers threw afterwards.
  const extraHeaders = getExtraHeaders(result, settings);
  const value = dto && result.value !== undefined ? applyDto(dto, result.value) : result.value;

  // An envelope is sent even if there is no value to put in it.
  const hasBody = value !== undefined || (format === "envelope" && status.isSuccess);
  if (!hasBody || forbidsBody(status.code)) {
    closeUnsentStream(value);
    return { status: status.code, headers: extraHeaders ?? {}, body: undefined };
  }
  if (value instanceof Content) {
    const body = takeBody(value);
    if (isChunkReader(body) && !("content-length" in value.headers)) exchange?.onOpenEndedStream?.();
    return { status: status.code, headers: { ...value.headers, ...extraHeaders }, body };
  }

  const headers = { "content-type": "application/json" };
  if (extraHeaders) Object.assign(headers, extraHeaders);
  const serializeBody = (body: unknown): string => {
    const json =
      body === undefined
        ? "null"
        : (exchange?.serializeValue?.(body, status.code, headers["content-type"]) ??
          stringifyJson(body, exchange?.jsonReplacer));
    return format === "envelope" ? wrapInEnvelope(status, json) : json;
  };
  return exchange?.shouldDeferSerialization?.(value)
    ? { status: status.code, headers, body: "", deferredBody: { value, serialize: serializeBody } }
    : { status: status.code, headers, body: serializeBody(value) };
}

/** If `value` is content with a stream that no response has claimed, closes that stream. */
export function closeUnsentStream(value: unknown): void {
  if (value instanceof Content && isChunkReader(value.body)) value.body.drop();
}

/** Returns the `Location` header and those of the `headers` option, or `undefined` if there are none. */
function getExtraHeaders(result: Success<unknown>, settings: Settings): ReplyHeaders | undefined {
  const location: unknown = requireSynchronous(settings.location?.(result.value)) ?? result.location;
  let locationHeader: ReplyHeaders | undefined;
  if (location !== undefined) {
    if (typeof location !== "string") throwInvalidArgument("location to return a string", location);
    locationHeader = { location: encodeUrl(location) };
  }
  const { headers } = settings;
  if (!headers) return locationHeader;
  return toReplyHeaders(typeof headers === "function" ? headers(result) : headers, locationHeader);
}

function applyDto(dto: (value: unknown) => unknown, value: unknown): unknown {
  const body = requireSynchronous(dto(value));
  // The failure would be sent as the body, with the status of a success.
  if (body !== value && isResult(body) && body.isFailure)
    throw new TypeError("dto returned a failure. For a step that can fail, use bind in the handler.", {
      cause: body.error,
    });
  return body;
}

/** Throws for a promise. A response schema would serialize it as `{}`, and its rejection would end the process. */
function requireSynchronous<T>(value: T): T {
  if (!isThenable(value)) return value;
  ignoreRejection(value);
  return throwInvalidArgument(
    "dto and location to return a value synchronously (for async work, use mapAsync)",
    value,
  );
}

function takeBody({ body }: Content): DraftReply["body"] {
  if (isChunkReader(body)) return body.take();
  return body instanceof Blob ? new ChunkReader(body.stream()) : body;
}

const wrapInEnvelope = ({ code, description }: ResultStatus, json: string): string =>
  `{"responseCode":${code},"responseType":"Success","responseMessage":${JSON.stringify(description)},"result":${json}}`;
