import type { ResultStatus, StatusLike } from "@resultant/errors";
import { expected, tagOf, toStatus } from "@resultant/errors/internal";

/** Notes that travel with a result, for logs and traces. They are not sent to outsiders. */
export type Metadata = Readonly<Record<string, unknown>>;

/**
 * What few results have, in a field that the others lack, so that they stay small. `status` is absent when it was
 * never set, which leaves room for an endpoint's default.
 */
export interface Details {
  readonly status?: ResultStatus | undefined;
  readonly location?: string | undefined;
  readonly metadata?: Metadata | undefined;
}

export const NO_METADATA: Metadata = Object.freeze({});

export function successDetails(given?: StatusLike, location?: string, metadata?: Metadata): Details {
  const status = given === undefined ? given : toStatus(given);
  if (status && status.code >= 400) {
    expected("a status below 400 for a success (use Result.failure)", status.code);
  }
  if (location !== undefined) checkLocation(location);
  return { status, location, metadata: toMetadata(metadata) };
}

export const checkLocation = (location: string): string =>
  typeof location === "string" && location ? location : expected("a location as a string", location);

export function toMetadata(metadata: Metadata | undefined): Metadata | undefined {
  if (metadata === undefined) return metadata;
  if (tagOf(metadata) !== "Object") expected("metadata as an object", metadata);
  return Object.freeze({ ...metadata });
}
