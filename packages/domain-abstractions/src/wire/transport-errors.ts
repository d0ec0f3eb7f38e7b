// Creates the errors for a response that did not arrive or cannot be used. Their reasons may quote the other side.

import type { DomainError } from "@resultant/errors";
import { describeThrown } from "@resultant/errors/internal";
import { RemoteErrors, type RemoteFaultData } from "./remote-errors";

const MAX_LINE_LENGTH = 300;

/** Reduces untrusted text to one short line, so that it cannot forge a log entry or control a terminal. */
export function toSafeLine(text: string): string {
  const line = text.replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, " ").trim();
  if (line.length <= MAX_LINE_LENGTH) return line;
  // The cut may split a surrogate pair, whose first half is then removed too.
  return `${line.slice(0, MAX_LINE_LENGTH - 1).replace(/\p{Cs}$/u, "")}…`;
}

/** Creates the `Remote.Malformed` error, for a response that arrived but cannot be used. */
export const createMalformedError = (reason: string, status: number): DomainError =>
  RemoteErrors.Malformed(toErrorData(reason, status));

/** Creates the `Remote.Unreachable` error, for a response that did not arrive, or arrived only in part. */
export const createUnreachableError = (reason: string, status?: number): DomainError =>
  RemoteErrors.Unreachable(toErrorData(reason, status));

const toErrorData = (reason: string, status: number | undefined): RemoteFaultData => ({
  reason: toSafeLine(reason),
  ...(status !== undefined && { status }),
});

/**
 * Returns the reason why `fetch` failed. Node's message is only "fetch failed", and the reason is in its
 * `cause`.
 */
export function describeFetchError(thrown: unknown): string {
  const { message, code } = getCause(thrown);
  return describeThrown(message || code || thrown);
}

/** Returns the `cause` of a thrown value, or an empty object if it has none. */
export const getCause = (thrown: unknown): Record<string, unknown> =>
  Object((thrown as Error | undefined)?.cause) as Record<string, unknown>;
