import { DomainError, ResultStatus } from "@resultant/errors";
import { copyError, throwInvalidArgument, getTypeTag, toErrorStatus } from "@resultant/errors/internal";
import type { UnknownResult } from "../result/result-types";
import { Success } from "../result/success-and-failure";
import { toValidationError } from "../result/validation-error";
import { toFailure } from "../result/validation-result";
import { readCause } from "./cause";
import { toKnownCategory } from "./received-category";
import { toJsonValue } from "../json/to-json";
import { type SerializedError, type SerializedResult, WIRE_VERSION } from "../json/wire-format";

/**
 * Rebuilds a result from the wire format, and throws for anything else. The casts here are safe because the
 * constructors validate each member.
 */
export function readResult(plain: unknown, maxDepth: number): UnknownResult {
  if (typeof plain === "string")
    throwInvalidArgument("a serialized result (for JSON text, call JSON.parse first)", plain);
  const wire = assertObject(plain, "a serialized result") as SerializedResult;
  if (wire.version !== WIRE_VERSION)
    throwInvalidArgument(`format version ${String(WIRE_VERSION)}`, wire.version);
  if (typeof (wire.isSuccess as unknown) !== "boolean")
    throwInvalidArgument("true or false as isSuccess", wire.isSuccess);
  if (!wire.isSuccess) {
    if ("value" in wire && wire.value !== undefined)
      throwInvalidArgument("no value in a failure", wire.value);
    return toFailure(readError(wire.error, maxDepth, 0), undefined, wire.metadata);
  }
  if ("error" in wire && wire.error !== undefined) throwInvalidArgument("no error in a success", wire.error);
  if (wire.isFailure as unknown) throwInvalidArgument("false as isFailure in a success", wire.isFailure);
  const status = wire.status === undefined ? undefined : readStatus(wire.status, wire.statusDescription);
  return new Success(wire.value, status, wire.location, wire.metadata);
}

function readError(plain: unknown, maxDepth: number, causeDepth: number): DomainError {
  const wire = assertObject(plain, "a serialized error") as SerializedError;
  const { code, description, expose, transient, title, numericCode, retryAfter, path } = wire;
  const status = toErrorStatus(readStatus(wire.status, wire.statusDescription));
  const category = toKnownCategory(wire.category, status);
  const cause = readCause(wire.cause, causeDepth, (causeError, level) =>
    readError(causeError, maxDepth, level),
  );
  const data = toJsonValue(wire.data, "An error's data", maxDepth);
  const options = { category, status, expose, transient, title, numericCode, retryAfter, path, data, cause };
  const error = new DomainError(code, description, options);
  if (code.startsWith("Remote.")) return copyError(error, { expose: false, status: ResultStatus.BadGateway });
  if (wire.errors === undefined) return error;

  const { errors, omitted = 0 } = wire;
  if (code !== "Validation.Error" || !Array.isArray(errors))
    throwInvalidArgument("a list only in Validation.Error", errors);
  if (!Number.isSafeInteger(omitted) || omitted < 0)
    throwInvalidArgument("omitted to be a whole number from 0", omitted);
  const members = Array.from(errors, (member) => {
    if (member?.errors !== undefined) throwInvalidArgument("a flat list of errors", member);
    return readError(member, maxDepth, causeDepth);
  });
  const overrides = { text: description, status, cause, transient: error.transient, retryAfter };
  return copyError(toValidationError(members, omitted), overrides);
}

const assertObject = (value: unknown, what: string): object =>
  getTypeTag(value) === "Object" ? (value as object) : throwInvalidArgument(what, value);

const readStatus = (code: number, description: string | undefined): ResultStatus =>
  description === undefined ? ResultStatus.fromCode(code) : ResultStatus.custom(code, description);
