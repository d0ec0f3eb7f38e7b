// The format in which a job's input and result are stored in Redis. A job can be written by one release and read by
// the next, so after any change here the old format must still be readable.

import {
  deserialize,
  RemoteErrors,
  Result,
  serialize,
  type SerializedResult,
} from "@resultant/domain-abstractions";
import { type UnknownResult, toJsonValue } from "@resultant/domain-abstractions/internal";
import { throwInvalidArgument, describeThrown, getTypeTag } from "@resultant/errors/internal";
import { createQueueFailure } from "./job-failures";

/**
 * A result as it is stored in a job. `jobName` distinguishes it from the result of another request with the
 * same id.
 */
type StoredResult = SerializedResult & { readonly jobName?: string };

/** A job that has completed or failed. */
export interface FinishedJob {
  readonly result: UnknownResult;
  /** The name of the job, if the worker stored it with the result. */
  readonly name?: string | undefined;
}

/** Wraps the input in an object, because BullMQ would store a bare `undefined` as `{}`. */
export function encodeJobData(input: unknown): { input: unknown } {
  return { input: toJsonValue(input, "input") };
}

/** Returns the input of a job. It throws if the data is not wrapped: running with no input would hide the mistake. */
export function decodeJobData(data: unknown): unknown {
  return getTypeTag(data) === "Object" && Object.keys(data as object).every((key) => key === "input")
    ? (data as { input?: unknown }).input
    : throwInvalidArgument("job data like { input }, with no other member", data);
}

/**
 * Serializes a result in the trusted form. A result that cannot be serialized becomes `Remote.Malformed`, because an
 * exception here would make BullMQ retry a command that has already committed.
 */
export function encodeResult(jobName: string, result: UnknownResult): StoredResult {
  try {
    return { ...serialize(result, { trusted: true, maxErrors: Infinity }), jobName };
  } catch (thrown) {
    const outcome = result.isSuccess ? "succeeded" : `failed with ${result.error.code}`;
    const reason = `${jobName} ${outcome}, but its result cannot be stored: ${describeThrown(thrown)}`;
    const malformed = Result.failure(RemoteErrors.Malformed({ reason }).withCause(thrown));
    return { ...serialize(malformed, { trusted: true }), jobName };
  }
}

export function decodeResult(stored: unknown): FinishedJob {
  return { result: deserialize(stored), name: (stored as StoredResult | null | undefined)?.jobName };
}

/** Decodes the `returnvalue` of a completed job from the JSON that Redis holds. */
export function decodeReturnValue(json: string): FinishedJob {
  return decodeResult(tryParseJson(json));
}

/**
 * Returns the `failedReason` of a job: one line for people to read, and then the whole result as JSON. BullMQ's
 * `failed` event carries only this string, and with `removeOnFail` that event is all that is left of the job.
 */
export function encodeFailedReason(serialized: SerializedResult): string {
  return `${summarizeFailure(serialized)}\n${JSON.stringify(serialized)}`;
}

/**
 * Decodes a `failedReason`. One that contains no result, such as BullMQ's own for a stalled job, is a
 * `Remote.Error`.
 */
export function decodeFailedReason(reason: string): FinishedJob {
  const lastLine = reason.slice(reason.lastIndexOf("\n") + 1);
  const stored = tryParseJson(lastLine) as Partial<SerializedResult> | undefined;
  return stored?.isSuccess === false ? decodeResult(stored) : { result: createQueueFailure(reason) };
}

/** Returns the code and description of a failure on one line. */
export function summarizeFailure(serialized: SerializedResult): string {
  if (serialized.isSuccess) return "";
  return `${serialized.error.code}: ${serialized.error.description}`.replace(/\s+/g, " ");
}

function tryParseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
