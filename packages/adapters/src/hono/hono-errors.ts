import {
  BAD_JSON,
  convertHttpException,
  isErrorStatus,
  type ErrorWithHeaders,
  BODY_TOO_LARGE,
} from "@resultant/http/internal";
import type { Context } from "hono";
import type { HTTPException } from "hono/http-exception";

/**
 * Returns true for Hono's `HTTPException`, with the same check that Hono uses. `instanceof` is not reliable, because
 * Hono ships as both CommonJS and ES modules.
 */
export const isHttpException = (thrown: unknown): thrown is HTTPException =>
  typeof (thrown as Partial<HTTPException> | null | undefined)?.getResponse === "function";

/** Converts an exception from Hono or its middleware to the error to send. Returns `undefined` for any other. */
export function recognizeHonoError(thrown: object): ErrorWithHeaders | undefined {
  if (!isHttpException(thrown) || !isErrorStatus(thrown.status)) return undefined;
  const { status, message, res } = thrown;
  if (status === 400 && message === "Malformed JSON in request body") return { error: BAD_JSON };
  // Hono's validator includes the parser's exception in this message, so it is replaced.
  if (status === 400 && message.startsWith("Malformed FormData")) {
    return convertHttpException(thrown, status, "The request body is not a valid form");
  }
  if (status === 413 && !message) return { error: BODY_TOO_LARGE };
  // If the exception has its own response, Hono would send that, so the message is only meant for the log.
  return convertHttpException(thrown, status, res ? undefined : message, res?.headers);
}

/** Returns true if middleware is running, and not a route handler. Like Hono, it checks for a `next` parameter. */
export const isInMiddleware = ({ req }: Context): boolean =>
  (req.matchedRoutes?.[req.routeIndex]?.handler.length ?? 0) > 1;

/**
 * Returns true if a `SyntaxError` was caused by invalid JSON in the request body. `c.req.json()` throws the parser's
 * exception unchanged, so this parses the body again and compares the messages.
 */
export async function isCausedByInvalidJsonBody(thrown: Error, c: Context): Promise<boolean> {
  const { text, json } = c.req.bodyCache as { text?: Promise<string> | string; json?: unknown };
  try {
    // Early releases of Hono 4 cache the result of parsing, and not the text.
    if (text) JSON.parse(await text);
    else await json;
    return false;
  } catch (parseError) {
    return (parseError as Error).message === thrown.message;
  }
}
