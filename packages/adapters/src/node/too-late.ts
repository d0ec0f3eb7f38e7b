import type { ServerResponse } from "node:http";
import { Failure } from "@resultant/domain-abstractions";
import type { Exchange, Responder } from "@resultant/http/internal";

/** Deals with an outcome that comes after the handler has begun a response of its own. */
export function tooLate(
  responder: Responder,
  outcome: { thrown: unknown } | { returned: unknown },
  exchange: Exchange,
  response: ServerResponse,
): void {
  responder.reportLate(outcome, exchange);
  const failed = "thrown" in outcome || outcome.returned instanceof Failure;
  // Half a response must not pass for a whole one, or keep the client waiting.
  if (failed && response.headersSent && !response.writableEnded) response.destroy();
}
