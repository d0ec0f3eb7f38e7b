import type { ServerResponse } from "node:http";
import type { Reply } from "@resultant/http/internal";
import { setHeaders } from "../set-headers";

/** Writes a reply to a response that has not started. */
export function writeReply(response: ServerResponse, reply: Reply): void {
  const { status, body } = reply;
  response.statusCode = status;
  setHeaders(response, reply);
  if (body instanceof ReadableStream) return void pump(body.getReader(), response);
  if (body !== undefined) response.setHeader("content-length", Buffer.byteLength(body));
  response.end(body);
}

/** Reads the next chunk only when the last has drained. */
async function pump(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  response: ServerResponse,
): Promise<void> {
  let resume = (): void => undefined;
  // One listener for the whole stream: compression middleware redirects "drain", and cannot remove it again.
  response.on("drain", () => resume()).once("close", () => resume());
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) {
      if (response.destroyed) return await reader.cancel();
      if (!response.write(step.value)) await new Promise<void>((resolve) => (resume = resolve));
    }
    response.end();
  } catch {
    // The fault was reported. Breaking the connection tells the client that the body is incomplete.
    response.destroy();
  }
}
