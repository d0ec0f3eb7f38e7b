import { ignoreRejection } from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument } from "@resultant/errors/internal";
import type { Exchange } from "../message/exchange";
import type { Settings } from "../options/settings";

export const REQUEST_ID_HEADER = "x-request-id";

/**
 * Any id may come from the client, even the framework's own. So an id has no character that could end a log line, a
 * field in one, a header or an HTML attribute.
 */
const PLAIN_TOKEN = /^[\w.:+/=-]{1,128}$/;

/** One request can be reported several times, and every report must have the id that the response has. */
const idsByRequest = /* @__PURE__ */ new WeakMap<object, { option: Settings["requestId"]; id: string }>();

/**
 * Returns the id of a request: the first plain token among the option's choice and the framework's id, or else a new
 * one. `tryOrReport` runs the user's function.
 */
export function getRequestId(
  option: Settings["requestId"],
  exchange: Exchange | undefined,
  tryOrReport: (action: () => unknown) => unknown,
): string {
  if (!exchange) return crypto.randomUUID();
  const request = exchange.native as object;
  const known = idsByRequest.get(request);
  if (known && known.option === option) return known.id;

  const chosenId =
    typeof option === "function"
      ? tryOrReport(() => checkReturnedId(option(exchange)))
      : exchange.header(REQUEST_ID_HEADER);
  const id = toPlainToken(chosenId) ?? toPlainToken(exchange.frameworkRequestId) ?? crypto.randomUUID();
  idsByRequest.set(request, { option, id });
  return id;
}

function checkReturnedId(id: unknown): unknown {
  if (typeof id !== "object" || id === null) return id;
  ignoreRejection(id);
  return throwInvalidArgument("requestId to return a string or undefined, synchronously", id);
}

/** A number is accepted because `pino-http` numbers its requests. */
function toPlainToken(id: unknown): string | undefined {
  const text = typeof id === "number" ? String(id) : id;
  return typeof text === "string" && PLAIN_TOKEN.test(text) ? text : undefined;
}
