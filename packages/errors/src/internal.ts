export type { EntryOf, Matching } from "./catalog-types";
export { isOpaque } from "./deep-equal";
export { copyError, initialize, isDomainError, messageOf, SINGLE } from "./domain-error";
export { type CheckCode, isErrorCode } from "./error-code";
export { errorJson, publicDescription, withoutUndefined } from "./error-json";
export { groupBy } from "./group-by";
export { INSPECT, type InspectArguments, inspectAs } from "./inspect";
export { brand, KIND, kindOf, mayBeOurs, recognize } from "./kind";
export { checkArray, checkCount, expected, nameOf, outOfRange, tagOf } from "./misuse";
export { isPlainObject } from "./plain-object";
export { toErrorStatus, toStatus } from "./result-status";
export { CATEGORY_STATUS } from "./category";
export { memberName } from "./status-phrases";
export { needsData, sampleErrors } from "./list-errors";
export { toFields } from "./error-options";
export {
  checkSchema,
  type InputOf,
  type OutputOf,
  type Schema,
  type SchemaIssue,
  type SchemaOutcome,
} from "./standard-schema";
