import type { ServerResponse } from "node:http";
import { Failure } from "@resultant/domain-abstractions";
import type { Exchange, Reply, Responder } from "@resultant/http/internal";
import { setHeaders } from "../set-headers";

/** Writes a reply to a response whose headers have not been sent yet. */
export function writeReply(response: ServerResponse, reply: Reply): void {
  const { status, body } = reply;
  response.statusCode = status;
  setHeaders(response, reply);
  if (body instanceof ReadableStream) return void pipeToResponse(body.getReader(), response);
  if (body !== undefined) response.setHeader("content-length", Buffer.byteLength(body));
  response.end(body);
}

/** Copies a stream to the response, and waits whenever the response's buffer is full. */
async function pipeToResponse(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  response: ServerResponse,
): Promise<void> {
  let resume = (): void => undefined;
  // One listener serves the whole stream, because compression middleware moves "drain" listeners to its own stream
  // and cannot remove them again.
  response.on("drain", () => resume()).once("close", () => resume());
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      if (response.destroyed) return await reader.cancel();
      if (!response.write(chunk.value)) await new Promise<void>((resolve) => (resume = resolve));
    }
    response.end();
  } catch {
    // The stream has already reported its error. Closing the connection tells the client that the body is incomplete.
    response.destroy();
  }
}

/**
 * Handles what a handler returned or threw after it had started to send its own response. It is too late to send
 * that outcome, so an error is reported instead.
 */
export function handleLateOutcome(
  responder: Responder,
  outcome: { thrown: unknown } | { returned: unknown },
  exchange: Exchange,
  response: ServerResponse,
): void {
  responder.reportUnsentOutcome(outcome, exchange);
  const hasFailed = "thrown" in outcome || outcome.returned instanceof Failure;
  // The client must not mistake a partial response for a complete one, or keep waiting for the rest.
  if (hasFailed && response.headersSent && !response.writableEnded) response.destroy();
}
