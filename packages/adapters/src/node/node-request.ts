import type { IncomingMessage } from "node:http";
import type { Readable } from "node:stream";
import type { RequestBody, RequestParts } from "@resultant/endpoints/internal";

/** Returns the parts of a `node:http` request that an endpoint reads. `params` are the router's path parameters. */
export function getNodeRequestParts(
  request: IncomingMessage,
  params: unknown,
  getBody: () => RequestBody,
): RequestParts {
  return {
    target: request.url!,
    params: params as RequestParts["params"],
    headerNames: () => Object.keys(request.headers),
    body: getBody,
  };
}

/**
 * Wraps a Node stream as a request body. If the reader stops early, the rest of the stream is discarded. The
 * connection stays open, because closing it would lose the response.
 */
export function toStreamedBody(stream: Readable): RequestBody {
  return {
    read: (onChunk) =>
      new Promise<void>((resolve, reject) => {
        if (stream.readableEnded) return resolve();
        const onClose = (): void => {
          if (stream.readableEnded) return;
          reject(stream.errored ?? new DOMException("The request body is incomplete", "AbortError"));
        };
        if (stream.destroyed) return onClose();

        const onData = (chunk: Uint8Array | string): void => {
          // A chunk is a string if middleware has set an encoding on the stream.
          const bytes =
            typeof chunk === "string" ? Buffer.from(chunk, stream.readableEncoding ?? "utf8") : chunk;
          const wantsMore = onChunk(bytes);
          if (wantsMore) return;
          stream.off("data", onData);
          resolve();
        };
        stream.on("data", onData).on("end", resolve).on("error", reject).on("close", onClose).resume();
      }),
  };
}
