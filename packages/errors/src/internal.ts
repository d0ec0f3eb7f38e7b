export type { EntryOf, MatchingError as Matching } from "./catalog-types";
export {
  copyError,
  initializeError as initialize,
  isDomainError,
  describeThrown as messageOf,
  IS_SINGLE_ERROR as SINGLE,
} from "./domain-error";
export { type CheckCode, isErrorCode } from "./error-code";
export {
  toErrorJson as errorJson,
  getPublicDescription as publicDescription,
  withoutUndefined,
} from "./error-json";
export { groupBy } from "./group-by";
export { INSPECT, type InspectArguments, formatForInspect as inspectAs } from "./inspect";
export { brand, KIND, kindOf, mayBeBranded as mayBeOurs, defineInstanceOf as recognize } from "./brand";
export {
  assertArray as checkArray,
  assertCount as checkCount,
  throwInvalidArgument as expected,
  describeValue as nameOf,
  throwOutOfRange as outOfRange,
} from "./invalid-argument";
export { getTypeTag as tagOf, hasOnlyPrivateFields as isOpaque, isPlainObject } from "./object-types";
export { toErrorStatus, toStatus } from "./result-status";
export { CATEGORY_STATUS } from "./category";
export { toMemberName as memberName } from "./status-phrases";
export { factoryNeedsData as needsData, createSampleErrors as sampleErrors } from "./list-errors";
export { toErrorFields as toFields } from "./error-options";
export {
  assertStandardSchema as checkSchema,
  type InputOf,
  type OutputOf,
  type Schema,
  type SchemaIssue,
  type SchemaResult as SchemaOutcome,
} from "./standard-schema";
