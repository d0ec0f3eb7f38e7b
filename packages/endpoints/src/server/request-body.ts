// Reads the bytes of a request body, within the size limit. `body-formats.ts` parses them.

import { Result } from "@resultant/domain-abstractions";
import type { Awaitable } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { getTypeTag } from "@resultant/errors/internal";
import { BAD_MEDIA_TYPE, BODY_TOO_LARGE, type Exchange, createStatusError } from "@resultant/http/internal";
import { ByteBuffer } from "@resultant/validation/internal";
import type { EndpointDefinition } from "../contract/definition";
import { type BodyFormat, type BodyResult, createBodyFormat } from "./body-formats";

/**
 * A request's body as an adapter supplies it: either a value that middleware has already parsed, or a way to read
 * the bytes.
 */
export type RequestBody =
  | { readonly parsed: unknown }
  | {
      /**
       * Passes each chunk to `onChunk` until it returns `false`, and then discards the rest. If `isSmall` is true, the
       * request's `Content-Length` is within the limit, so the body may be read in one piece.
       */
      read(onChunk: (chunk: Uint8Array) => boolean, isSmall: boolean): Awaitable<unknown>;
    };

/** Opens the body. It is not called for a request that can be rejected from its headers alone. */
interface BodySource {
  body(): RequestBody;
}

export type BodyReader = (exchange: Exchange, source: BodySource) => Promise<BodyResult>;

/** The default of the `maxBodySize` option: 1 MiB. */
export const DEFAULT_MAX_BODY_SIZE: number = 2 ** 20;

export const createBodyTooLargeError = (maxBodySize: number): DomainError =>
  createStatusError(413, `The request body is larger than the limit of ${maxBodySize} bytes`);

/** Returns a function that reads and parses the body of a request, or `undefined` if the contract has no body. */
export function createBodyReader(
  definition: EndpointDefinition,
  maxBodySize: number,
): BodyReader | undefined {
  if (!definition.body) return undefined;
  const format = createBodyFormat(definition, maxBodySize);
  return (exchange, source) => readAndParseBody(exchange, source, format, maxBodySize);
}

/** The size limit is checked against `Content-Length` first, and again while the chunks arrive. */
async function readAndParseBody(
  exchange: Exchange,
  source: BodySource,
  format: BodyFormat,
  maxBodySize: number,
): Promise<BodyResult> {
  const contentLength = Number(exchange.header("content-length") ?? 0);
  const contentType = exchange.header("content-type") ?? "";
  const isAcceptedType = format.accepts(contentType);
  if (contentLength > 0 && !isAcceptedType) return Result.failure(BAD_MEDIA_TYPE);
  if (contentLength > maxBodySize) return Result.failure(createBodyTooLargeError(maxBodySize));

  const body = source.body();
  const isChunked = (): boolean => exchange.header("transfer-encoding") !== undefined;
  const buffer = new ByteBuffer(maxBodySize);
  if ("read" in body) {
    const encoding = exchange.header("content-encoding");
    const isSupported = isAcceptedType && (!encoding || encoding.toLowerCase() === "identity");
    let error: DomainError | undefined;
    const onChunk = (chunk: Uint8Array): boolean => {
      if (chunk.byteLength > 0 && !isSupported) error = BAD_MEDIA_TYPE;
      else if (!buffer.add(chunk)) error = createBodyTooLargeError(maxBodySize);
      return !error;
    };
    try {
      await body.read(onChunk, isSupported && contentLength > 0 && !isChunked());
    } catch (thrown) {
      // A host such as SvelteKit has a size limit of its own, and enforces it by failing the body's stream.
      const { status, statusCode } = Object(thrown) as { status?: unknown; statusCode?: unknown };
      if ((status ?? statusCode) !== 413) throw thrown;
      error = BODY_TOO_LARGE;
    }
    if (error) return Result.failure(error);
  } else {
    const parsed: unknown = await body.parsed;
    // If the client sent no body, the middleware's value is ignored and the empty buffer is parsed instead.
    const hasBody = contentLength > 0 || isChunked() || getTypeTag(parsed) === "FormData";
    if (hasBody) return isAcceptedType ? format.fromParsed(parsed) : Result.failure(BAD_MEDIA_TYPE);
  }
  return format.fromBytes(buffer.bytes, isAcceptedType ? contentType : "");
}

/** Passes each chunk of a Fetch request's body to `onChunk`, until it returns `false`. */
export async function readFetchBody(
  { body }: Request,
  onChunk: (chunk: Uint8Array) => boolean,
): Promise<void> {
  const reader = body?.getReader();
  if (!reader) return;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    if (!onChunk(chunk.value)) {
      // The rest is discarded later, so that it does not delay the error response.
      setTimeout(() => void discardRest(reader).catch(() => undefined));
      return;
    }
  }
}

/**
 * The number of bytes of a rejected body that are read to keep the connection open. After that, the body is
 * cancelled.
 */
const MAX_DISCARDED_BYTES = 2 ** 26;

/** Reads and drops the rest of a body. On Node, cancelling it or leaving it unread would break the connection. */
async function discardRest(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<void> {
  let discardedBytes = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    discardedBytes += chunk.value.byteLength;
    if (discardedBytes > MAX_DISCARDED_BYTES) return reader.cancel();
  }
}
