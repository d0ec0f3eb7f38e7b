import type { ErrorJson } from "@resultant/errors";

/**
 * Users store serialized results, so any change to the format needs a new version, and the old version must stay
 * readable.
 */
export const WIRE_VERSION = 1;

/** How deep an error's data may nest, unless an option says otherwise. */
export const MAX_DEPTH = 64;

/** A result as plain data, safe for JSON, `structuredClone` and server actions. */
export type SerializedResult = SerializedSuccess | SerializedFailure;

export type SerializedSuccess = {
  version: typeof WIRE_VERSION;
  isSuccess: true;
  /** It is always written, but data from an older release may not have it. */
  isFailure?: false;
  /** Absent for a void success. */
  value?: unknown;
  /** Absent when it was never set. */
  status?: number;
  /** Only for a custom status. */
  statusDescription?: string;
  location?: string;
  /** Only in the trusted form. */
  metadata?: Record<string, unknown>;
};

type SerializedFailure = {
  version: typeof WIRE_VERSION;
  isSuccess: false;
  /** It is always written, but data from an older release may not have it. */
  isFailure?: true;
  error: SerializedError;
  /** Only in the trusted form. */
  metadata?: Record<string, unknown>;
};

export interface SerializedError extends ErrorJson {
  /** Only for a custom status. */
  statusDescription?: string;
  errors?: SerializedError[];
  /** Only in the trusted form. */
  cause?: SerializedCause;
}

export type SerializedCause =
  | { kind: "error"; error: SerializedError }
  | {
      kind: "exception";
      name: string;
      message: string;
      stack?: string;
      /** Its own fields, such as `code`. */
      fields?: Record<string, unknown>;
      cause?: SerializedCause;
    }
  | { kind: "value"; value: unknown };
