import { describeFetchError, onAbort, throwIfAborted } from "@resultant/domain-abstractions/internal";
import { ByteBuffer } from "@resultant/validation/internal";
import { getHeader } from "../body/response-header";
import type { ResolvedReadOptions } from "./read-options";

/** The body of a success. It can be a `Blob` only if the caller asked for one. */
export type SuccessBytes = Uint8Array<ArrayBuffer> | Blob;

/** The whole body, or the reason why it could not be read. There is a `cause` only if the read was interrupted. */
type BodyContent<Bytes> =
  | { readonly bytes: Bytes }
  | { readonly bytes?: undefined; readonly reason: string; readonly cause?: unknown };

/** Reads a body up to a size limit, and cancels the rest of it. Rejects only if the signal is aborted. */
export function readBytes(
  response: Response,
  options: ResolvedReadOptions,
  limitName: "maxErrorSize",
): Promise<BodyContent<Uint8Array<ArrayBuffer>>>;
export function readBytes(
  response: Response,
  options: ResolvedReadOptions,
  limitName: "maxSuccessSize",
): Promise<BodyContent<SuccessBytes>>;
export async function readBytes(
  response: Response,
  options: ResolvedReadOptions,
  limitName: "maxSuccessSize" | "maxErrorSize",
): Promise<BodyContent<SuccessBytes>> {
  const { signal } = options;
  const limit = options[limitName];
  const { body, headers } = response;
  const tooLarge = { reason: `The body is larger than ${limitName} (${limit} bytes).` };
  const reader = body?.getReader?.();
  // This is not awaited, because cancelling one copy of a cloned response waits for the other copy.
  const cancelBody = (): void => void reader?.cancel().catch(() => undefined);
  const removeAbortListener = onAbort(signal, cancelBody);
  try {
    throwIfAborted(signal);
    if (body === undefined && options.as === "blob" && limitName === "maxSuccessSize" && "blob" in response) {
      // React Native's responses have no `body`, and it cannot create a `Blob` from bytes.
      const bytes = await response.blob();
      return bytes.size > limit ? tooLarge : { bytes };
    }
    if (!reader) {
      // Either there is no body, or this `fetch` does not support web streams.
      const bytes = new Uint8Array(await response.arrayBuffer());
      return bytes.length > limit ? tooLarge : { bytes };
    }
    if (!headers.has("content-encoding") && Number(getHeader(headers, "content-length")) > limit)
      return tooLarge;
    const buffer = new ByteBuffer(limit);
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      if (!buffer.add(chunk.value)) return tooLarge;
    }
    return { bytes: buffer.bytes };
  } catch (cause) {
    return { reason: `The body could not be read to the end (${describeFetchError(cause)}).`, cause };
  } finally {
    removeAbortListener();
    cancelBody();
    // A cancelled read looks like the normal end of the body, so the signal has to be checked again.
    throwIfAborted(signal);
  }
}

/**
 * Decodes a body by its byte-order mark, or else by the `charset` of its content type, or else as UTF-8.
 * With `fatal`, invalid bytes throw instead of being replaced.
 */
export function decodeText(bytes: Uint8Array, contentType: string, options: { fatal: boolean }): string {
  const encoding = readByteOrderMark(bytes) ?? /;\s*charset="?([^";\s]*)/i.exec(contentType)?.[1];
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, options);
  } catch {
    // The platform does not know this charset.
    decoder = new TextDecoder("utf-8", options);
  }
  return decoder.decode(bytes);
}

/** Returns the encoding that the byte-order mark stands for, if there is one. */
function readByteOrderMark(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  return undefined;
}
