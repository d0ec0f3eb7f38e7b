import type { ClassSerializerContextOptions } from "@nestjs/common";
import { isResult, type UnknownResult } from "@resultant/domain-abstractions/internal";
import { containsObject } from "./object-graph";
import { isResultOrError, ResultPlaceholders, toPublicJson } from "./result-placeholders";

type Serialize = (value: unknown) => unknown;

/** Serializes a value that may contain Results or errors at any depth. */
export function serializeWithResults(
  value: unknown,
  serialize: Serialize,
  options: ClassSerializerContextOptions,
): unknown {
  if (!containsObject(value, isResultOrError)) return serialize(value);
  const serializeChild = (child: unknown): unknown => serializeWithResults(child, serialize, options);
  // Nest applies the `type` option to each item of an array separately.
  if (Array.isArray(value)) return value.map(serializeChild);

  const source =
    isResult(value) && isTypeAResultDto(serialize, options) ? toDtoSource(value) : (value as object);
  if (isResultOrError(source)) return toPublicJson(source, serializeChild);
  const placeholders = new ResultPlaceholders();
  return placeholders.restore(serialize(placeholders.insert(source)));
}

/** Returns a plain object with the fields that the app's DTO class for a Result can read. */
const toDtoSource = (result: UnknownResult): object => ({
  ...toPublicJson(result, (value) => value),
  isFailure: result.isFailure,
});

/**
 * Returns true if the `type` option is a DTO class for the Result itself, and not for its value. That is assumed if
 * only exposed fields are sent, and serializing a test object reads `isSuccess` or `isFailure`.
 */
function isTypeAResultDto(serialize: Serialize, options: ClassSerializerContextOptions): boolean {
  const sendsOnlyExposedFields = options.excludeExtraneousValues || options.strategy === "excludeAll";
  if (!options.type || !sendsOnlyExposedFields) return false;
  let wasRead = false;
  const spy = { get: () => (wasRead = true) };
  try {
    serialize(Object.defineProperties({}, { isSuccess: spy, isFailure: spy }));
  } catch {
    // A `@Transform` may throw, because the test object has no other fields.
  }
  return wasRead;
}
