import type { ResultStatus, StatusLike } from "@resultant/errors";
import { throwInvalidArgument, getTypeTag, toStatus } from "@resultant/errors/internal";

/** Extra information on a result, for logs and traces. It is never sent to clients. */
export type Metadata = Readonly<Record<string, unknown>>;

/**
 * Metadata is stored under a symbol, so that code that copies an object's fields skips it, but test runners still
 * compare it.
 */
const METADATA: unique symbol = Symbol.for("resultant.metadata");

/**
 * The status, location and metadata of a result. Most results have none of these, and stay small by having no
 * `Details`. `status` is `undefined` unless it was set, so that an endpoint can apply its own default.
 */
export class Details {
  declare readonly status: ResultStatus | undefined;
  declare readonly location: string | undefined;
  declare private readonly [METADATA]?: Metadata;

  constructor(metadata: Metadata | undefined, status?: ResultStatus, location?: string) {
    if (metadata !== undefined && getTypeTag(metadata) !== "Object")
      throwInvalidArgument("metadata as an object", metadata);
    this.status = status;
    this.location = location;
    if (metadata) this[METADATA] = Object.freeze({ ...metadata });
  }

  get metadata(): Metadata | undefined {
    return this[METADATA];
  }
}

export const NO_METADATA: Metadata = Object.freeze({});

export function createSuccessDetails(given?: StatusLike, location?: string, metadata?: Metadata): Details {
  const status = given === undefined ? given : toStatus(given);
  if (status && status.code >= 400) {
    throwInvalidArgument("a status below 400 for a success (use Result.failure)", status.code);
  }
  if (location !== undefined) assertLocation(location);
  return new Details(metadata, status, location);
}

export const assertLocation = (location: string): string =>
  typeof location === "string" && location
    ? location
    : throwInvalidArgument("a location as a string", location);

/**
 * Merges the details of two successes in a chain. The later one's values win, and a 204 or 205 status is dropped
 * once there is a value.
 */
export function mergeDetails(
  earlier: Details,
  value: unknown,
  later?: Details,
): [status: ResultStatus | undefined, location: string | undefined, metadata: Metadata | undefined] {
  const noContent = earlier.status?.code === 204 || earlier.status?.code === 205;
  return [
    later?.status ?? (noContent && value !== undefined ? undefined : earlier.status),
    later?.location ?? earlier.location,
    earlier.metadata ? { ...earlier.metadata, ...later?.metadata } : later?.metadata,
  ];
}
