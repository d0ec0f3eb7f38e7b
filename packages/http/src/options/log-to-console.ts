import { flattenErrors, isValidationError } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { describeThrown, isDomainError } from "@resultant/errors/internal";
import type { FailureContext } from "./options";

/** The default for the `onError` option. It prints all of a server error, and one line for a client error. */
export function logToConsole(error: DomainError, { request, requestId }: FailureContext): void {
  const route = request ? `${request.method} ${request.path}` : "A request";
  const target = requestId ? `${route} (request id ${requestId})` : route;
  if ([error, ...flattenErrors(error)].some(isServerFault)) {
    const deeperCauses = findCausesBeyondConsoleDepth(error).flatMap((cause) => ["\nCaused by:", cause]);
    console.error("%s failed:", target, error, ...deeperCauses);
  } else {
    console.error("%s failed:", target, `${error.status.code} ${summarizeClientError(error)}`);
  }
}

const isServerFault = ({ status, category }: DomainError): boolean =>
  status.isServerError || category === "unexpected";

/** A console prints an object and two levels inside it. */
const CONSOLE_DEPTH = 3;
const MAX_CHAIN_LENGTH = 30;

/** Returns the causes at which the console's output stops. Printing them too shows the whole chain. */
function findCausesBeyondConsoleDepth(error: DomainError): unknown[] {
  const chain: unknown[] = [];
  for (let link: unknown = error; link !== undefined && !chain.includes(link); link = findNextLink(link)) {
    if (chain.push(link) === MAX_CHAIN_LENGTH) break;
  }
  return chain.filter((_, depth) => depth > 0 && depth % CONSOLE_DEPTH === 0);
}

/** The array of a validation list counts as a link, because the console counts it as a level. */
function findNextLink(link: unknown): unknown {
  if (Array.isArray(link)) return link.find((member) => findNextLink(member) !== undefined);
  if (isDomainError(link) && isValidationError(link)) return link.cause ?? link.errors;
  return (Object(link) as Error).cause;
}

const MAX_SUMMARIZED_MEMBERS = 5;

/** Returns the error's code, and what the response has left out. Text is quoted, so that it stays on one line. */
function summarizeClientError(error: DomainError): string {
  const { code, origin } = error;
  const parts: string[] = [error.expose ? code : `${code} ${JSON.stringify(error.description)}`];
  if (origin) parts.push(`at ${origin.file}:${origin.line}`);
  if (error.cause !== undefined) parts.push(`caused by ${summarizeCause(error)}`);
  if (isValidationError(error)) {
    const members = error.errors.filter(({ expose, cause }) => !expose || cause !== undefined);
    for (const member of members.slice(0, MAX_SUMMARIZED_MEMBERS))
      parts.push(`with ${summarizeClientError(member)}`);
  }
  return parts.join(", ");
}

/**
 * An exception's message is left out, because a database driver quotes the user's input in it. It is kept for
 * a generic error such as `Error.Forbidden`, whose code does not say what happened.
 */
function summarizeCause(error: DomainError): string {
  const { code, cause } = error;
  if (isDomainError(cause)) return summarizeClientError(cause);
  if (code.startsWith("Error.") || typeof cause !== "object") return JSON.stringify(describeThrown(cause));
  const exception = Object(cause) as { code?: unknown };
  const words = [exception.constructor?.name, exception.code];
  return (
    words.filter((word) => typeof word === "string" && /^[\w.-]+$/.test(word)).join(" ") || "an exception"
  );
}
