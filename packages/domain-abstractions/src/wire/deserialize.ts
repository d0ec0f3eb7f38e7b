import type { DomainError, ErrorSource } from "@resultant/errors";
import {
  assertCount,
  assertStandardSchema,
  throwInvalidArgument,
  describeThrown,
  type Schema,
  getTypeTag,
} from "@resultant/errors/internal";
import { Failure, Success } from "../result/success-and-failure";
import type { Result } from "../result/result";
import type { UnknownResult } from "../result/result-types";
import { toFailure } from "../result/validation-result";
import { createReceivedErrorFilter, type ReceivedError } from "./received-errors";
import { describeIssues, validateSync } from "./schema-checks";
import { readResult } from "./read-result";
import { RemoteErrors, type RemoteMalformed } from "./remote-errors";
import { MAX_DEPTH } from "../json/wire-format";

/** The options of `deserialize`. */
export interface DeserializeOptions<T = unknown> {
  /** The catalogs and entries that you expect. Any other code becomes `Remote.Error`. */
  readonly errors?: readonly ErrorSource[] | undefined;
  /** A synchronous Standard Schema for the value. Without one, the value is `unknown`. */
  readonly schema?: Schema<unknown, T> | undefined;
  /** How deep an error's data may nest. By default 64. */
  readonly maxDepth?: number | undefined;
}

/**
 * Rebuilds a result that `serialize` wrote. It never throws for bad input: what it cannot read becomes
 * `Remote.Malformed`.
 */
export function deserialize<const Sources extends readonly ErrorSource[], T = unknown>(
  plain: unknown,
  options: DeserializeOptions<T> & { readonly errors: Sources },
): Result<T, ReceivedError<Sources> | RemoteMalformed>;
/**
 * Rebuilds a result that `serialize` wrote. It never throws for bad input: what it cannot read becomes
 * `Remote.Malformed`.
 */
export function deserialize<T = unknown>(
  plain: unknown,
  options?: DeserializeOptions<T>,
): Result<T, DomainError>;
export function deserialize(plain: unknown, options: DeserializeOptions = {}): UnknownResult {
  if (getTypeTag(options) !== "Object") throwInvalidArgument("options like { errors, schema }", options);
  const { errors, schema, maxDepth = MAX_DEPTH } = options;
  const filterError = errors === undefined ? undefined : createReceivedErrorFilter(errors);
  if (schema !== undefined) assertStandardSchema(schema);
  assertCount("maxDepth", maxDepth);
  try {
    const result = readResult(plain, maxDepth);
    if (result.isSuccess) return schema ? parseValue(result, schema) : result;
    return filterError ? toFailure(filterError(result.error), undefined, result.details?.metadata) : result;
  } catch (thrown) {
    return new Failure(RemoteErrors.Malformed({ reason: describeThrown(thrown) }).withCause(thrown));
  }
}

function parseValue({ value, details }: Success<unknown>, schema: Schema): UnknownResult {
  const outcome = validateSync(value, schema);
  if (outcome.issues) throw new TypeError(describeIssues(outcome.issues));
  return new Success(outcome.value, details?.status, details?.location, details?.metadata);
}
