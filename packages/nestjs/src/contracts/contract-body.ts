import type { IncomingMessage } from "node:http";
import { Readable } from "node:stream";
import { toStreamedBody } from "@resultant/adapters/internal";
import type { RequestBody } from "@resultant/endpoints/internal";
import { isJsonType } from "@resultant/http/internal";

/** An Express request or a Fastify request. Only the Fastify one has `raw`. */
export interface PlatformRequest extends Pick<IncomingMessage, "headers"> {
  readonly raw?: IncomingMessage;
  readonly params?: unknown;
  readonly body?: unknown;
}

/** The body stream of each Fastify request whose body was left unparsed. */
export const unparsedFastifyBodies: WeakMap<object, Readable> = new WeakMap();

/** Returns the body stream, unless a parser has already consumed it. */
function getUnreadStream(request: PlatformRequest): Readable | undefined {
  const stream = request instanceof Readable ? request : unparsedFastifyBodies.get(request);
  return stream?.readableEnded ? undefined : stream;
}

export function getRequestBody(request: PlatformRequest): RequestBody {
  const stream = getUnreadStream(request);
  if (stream) return toStreamedBody(stream);
  const { body } = request;
  return body instanceof Uint8Array ? { read: (onChunk) => onChunk(body) } : { parsed: body };
}

/**
 * Reads a JSON body early, so that Nest's guards and interceptors can use `request.body` and `request.rawBody` as on
 * any other route. It does not validate anything: the returned body replays the same bytes to the contract.
 */
export async function preloadJsonBody(
  request: PlatformRequest,
  maxBodySize: number,
): Promise<RequestBody | undefined> {
  const stream = getUnreadStream(request);
  const { "content-type": type = "", "content-length": length } = request.headers;
  if (!stream || !isJsonType(type) || Number(length) > maxBodySize) return undefined;

  const chunks: Uint8Array[] = [];
  let size = 0;
  const collectChunk = (chunk: Uint8Array): boolean => {
    chunks.push(chunk);
    size += chunk.byteLength;
    return size <= maxBodySize;
  };
  const body = toStreamedBody(stream) as Extract<RequestBody, { read: unknown }>;
  await body.read(collectChunk, false);

  if (size <= maxBodySize) {
    // These are lazy because few guards read the body, and other requests should not pay for parsing it twice.
    defineLazyProperty(request, "rawBody", () => Buffer.concat(chunks));
    defineLazyProperty(request, "body", () => tryParseJson(Buffer.concat(chunks)));
  }
  return { read: (onChunk) => chunks.every(onChunk) };
}

function tryParseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

/** Defines a writable property whose value is computed when it is first read. */
function defineLazyProperty(target: object, name: string, computeValue: () => unknown): void {
  const attributes = { configurable: true, enumerable: true };
  const storeValue = (value: unknown): unknown => {
    Object.defineProperty(target, name, { ...attributes, writable: true, value });
    return value;
  };
  Object.defineProperty(target, name, {
    ...attributes,
    get: () => storeValue(computeValue()),
    set: storeValue,
  });
}
