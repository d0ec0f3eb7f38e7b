import { RemoteErrors, type RemoteFaultData } from "@resultant/domain-abstractions";
import type { DomainError } from "@resultant/errors";
import { describeThrown } from "@resultant/errors/internal";
import { toSafeLine } from "../body/message-text";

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
