import { type DomainError, ResultStatus } from "@resultant/errors";
import { toErrorJson, withoutUndefined } from "@resultant/errors/internal";
import type { UnknownResult } from "./result-types";
import { isValidationError, serializeListMembers, MAX_ERRORS } from "./validation-error";
import { toJsonValue } from "../json/to-json";
import {
  MAX_DEPTH,
  type SerializedCause,
  type SerializedError,
  type SerializedResult,
  type SerializedSuccess,
  WIRE_VERSION,
} from "../json/wire-format";

/**
 * The options for writing a result. Only the trusted form passes `writeCause`, which keeps that code out of most
 * bundles.
 */
export interface WriteOptions {
  readonly maxDepth?: number;
  readonly maxErrors?: number;
  readonly writeCause?: (cause: unknown) => SerializedCause | undefined;
  /** Copies a value or an error's data. By default `toJsonValue`. */
  readonly copyValue?: typeof toJsonValue;
}

export function writeResult(result: UnknownResult, writing: WriteOptions): SerializedResult {
  const { copyValue = toJsonValue } = writing;
  if (result.isFailure) {
    return {
      version: WIRE_VERSION,
      isSuccess: false,
      isFailure: true,
      error: writeError(result.error, writing),
    };
  }
  return withoutUndefined<SerializedSuccess>({
    version: WIRE_VERSION,
    isSuccess: true,
    isFailure: false,
    value: copyValue(result.value, "value"),
    status: result.details?.status?.code,
    statusDescription: getCustomDescription(result.status),
    location: result.location,
  });
}

export function writeError(error: DomainError, writing: WriteOptions): SerializedError {
  const { maxDepth = MAX_DEPTH, maxErrors = MAX_ERRORS, writeCause, copyValue = toJsonValue } = writing;
  const json = toErrorJson(error, !!writeCause);
  return withoutUndefined<SerializedError>({
    ...json,
    data: copyValue(json.data, `${error.code}'s data`, maxDepth),
    statusDescription: getCustomDescription(error.status),
    ...(isValidationError(error) &&
      serializeListMembers(error, maxErrors, (member) => writeError(member, writing))),
    cause: writeCause?.(error.cause),
  });
}

const getCustomDescription = ({ code, description }: ResultStatus): string | undefined =>
  description === ResultStatus.fromCode(code).description ? undefined : description;
