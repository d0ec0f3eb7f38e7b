export type { EntryOf, MatchingError } from "./catalog-types";
export { copyError, initializeError, isDomainError, describeThrown, IS_SINGLE_ERROR } from "./domain-error";
export { type CheckCode, isErrorCode } from "./error-code";
export { toErrorJson, getPublicDescription, withoutUndefined } from "./error-json";
export { groupBy } from "./group-by";
export { INSPECT, type InspectArguments, formatForInspect } from "./inspect";
export { brand, KIND, kindOf, mayBeBranded, defineInstanceOf } from "./brand";
export {
  assertArray,
  assertCount,
  throwInvalidArgument,
  describeValue,
  throwOutOfRange,
} from "./invalid-argument";
export { getTypeTag, hasOnlyPrivateFields, isPlainObject } from "./object-types";
export { findOrigin } from "./origin";
export { toErrorStatus, toStatus } from "./result-status";
export { CATEGORY_STATUS } from "./category";
export { toMemberName } from "./status-phrases";
export { factoryNeedsData, createSampleErrors } from "./list-errors";
export { toErrorFields } from "./error-options";
export {
  assertStandardSchema,
  type InputOf,
  type OutputOf,
  type Schema,
  type SchemaIssue,
  type StandardSchemaResult,
} from "./standard-schema";
