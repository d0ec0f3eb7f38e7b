import type { DomainError } from "@resultant/errors";
import {
  throwInvalidArgument,
  isDomainError,
  describeThrown,
  withoutUndefined,
} from "@resultant/errors/internal";
import { isException } from "../result/checks";
import { ResultError } from "../result/result-error";
import { toJsonValue } from "../json/to-json";
import { MAX_DEPTH, type SerializedCause, type SerializedError } from "../json/wire-format";

/** How many causes of a chain are written, and how many are read. */
export const MAX_CAUSES = 32;

type WriteError = (error: DomainError, chain: readonly unknown[]) => SerializedError;
type Exception = Extract<SerializedCause, { kind: "exception" }>;

/**
 * Serializes a cause. Any value can be thrown, and an unusual one must not prevent the failure from being stored,
 * so a value that JSON cannot represent is written as a string.
 */
export function writeCause(
  cause: unknown,
  earlierCauses: readonly unknown[],
  writeError: WriteError,
): SerializedCause | undefined {
  if (cause === undefined || earlierCauses.includes(cause) || earlierCauses.length >= MAX_CAUSES)
    return undefined;
  const chain = [...earlierCauses, cause];
  try {
    if (isDomainError(cause)) return { kind: "error", error: writeError(cause, chain) };
    if (!isException(cause)) return { kind: "value", value: toJsonValue(cause, "cause", MAX_DEPTH) };
    return withoutUndefined<Exception>({
      kind: "exception",
      name: String(cause.name),
      message: cause instanceof ResultError ? describeThrown(cause) : String(cause.message),
      stack: typeof cause.stack === "string" ? cause.stack : undefined,
      fields: pickPrimitiveFields(cause),
      cause: writeCause(cause.cause, chain, writeError),
    });
  } catch {
    return { kind: "value", value: describeThrown(cause) };
  }
}

const STANDARD_MEMBERS = ["name", "message", "stack", "cause"];

/**
 * Returns an exception's primitive fields, such as `code` and `constraint`. Objects are skipped, because they are
 * often whole connections.
 */
function pickPrimitiveFields(source: object): Record<string, unknown> | undefined {
  const fields = Object.entries(source).filter(
    ([key, value]) =>
      !STANDARD_MEMBERS.includes(key) &&
      (typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)),
  );
  return fields.length ? Object.fromEntries(fields) : undefined;
}

/** Reads a cause back. An exception becomes a native `Error` with the name and stack that it had. */
export function readCause(
  given: unknown,
  depth: number,
  readError: (error: unknown, depth: number) => DomainError,
): unknown {
  if (given === undefined) return undefined;
  if (depth >= MAX_CAUSES) throw new RangeError(`The chain of causes is longer than ${MAX_CAUSES}.`);
  const cause = Object(given) as SerializedCause;
  if (cause.kind === "error") return readError(cause.error, depth + 1);
  if (cause.kind === "value") return cause.value;
  if (cause.kind !== "exception" || typeof cause.name !== "string" || typeof cause.message !== "string") {
    return throwInvalidArgument("a serialized cause", given);
  }
  const innerCause = readCause(cause.cause, depth + 1, readError);
  const exception = new Error(cause.message, innerCause === undefined ? {} : { cause: innerCause });
  exception.stack = typeof cause.stack === "string" ? cause.stack : `${cause.name}: ${cause.message}`;
  Object.defineProperty(exception, "name", { value: cause.name, writable: true, configurable: true });
  return Object.defineProperties(
    exception,
    Object.getOwnPropertyDescriptors(pickPrimitiveFields(Object(cause.fields) as object) ?? {}),
  );
}
