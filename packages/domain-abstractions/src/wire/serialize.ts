import type { DomainError } from "@resultant/errors";
import { assertCount, throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import { isResult } from "../result/checks";
import type { AnyResult } from "../result/result-types";
import { MAX_ERRORS } from "../result/validation-error";
import { writeCause } from "./cause";
import { toJsonValue } from "../json/to-json";
import { MAX_DEPTH, type SerializedResult } from "../json/wire-format";
import { writeError, writeResult, type WriteOptions } from "../result/write-result";

/** The options of `serialize`. */
export interface SerializeOptions {
  /** Includes causes, metadata and hidden text and data. Use it only for your own queues and stores. */
  readonly trusted?: boolean | undefined;
  /** How deep an error's data may nest. By default 64. */
  readonly maxDepth?: number | undefined;
  /** How many errors of a list are written. The rest are counted. By default 1,000. */
  readonly maxErrors?: number | undefined;
}

/**
 * Converts a result to plain, versioned data. Without `trusted`, it is safe to send to clients. Throws a
 * `TypeError` for a value that JSON cannot represent, and a `RangeError` for data that is deeper than `maxDepth`.
 */
export function serialize(result: AnyResult, options: SerializeOptions = {}): SerializedResult {
  if (!isResult(result))
    return throwInvalidArgument("a Result to serialize (await an AsyncResult first)", result);
  if (getTypeTag(options) !== "Object") throwInvalidArgument("options like { trusted }", options);
  const { trusted = false, maxDepth = MAX_DEPTH, maxErrors = MAX_ERRORS } = options;
  if (typeof trusted !== "boolean") throwInvalidArgument("true or false as trusted", trusted);
  const limits = {
    maxDepth: assertCount("maxDepth", maxDepth),
    maxErrors: assertCount("maxErrors", maxErrors),
  };
  if (!trusted) return writeResult(result, limits);

  const written = writeResult(result, createTrustedOptions(limits, []));
  const metadata = result.details?.metadata;
  return metadata
    ? { ...written, metadata: toJsonValue(metadata, "metadata") as Record<string, unknown> }
    : written;
}

/** `chain` holds the causes above the error being written, so that a circular chain ends. */
function createTrustedOptions(limits: WriteOptions, chain: readonly unknown[]): WriteOptions {
  const writeCausingError = (error: DomainError, above: readonly unknown[]): ReturnType<typeof writeError> =>
    writeError(error, createTrustedOptions(limits, above));
  return { ...limits, writeCause: (cause) => writeCause(cause, chain, writeCausingError) };
}
