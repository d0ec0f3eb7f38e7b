export {
  captureOrigins,
  type Catalog,
  defineErrors,
  DomainError,
  type DomainErrorOptions,
  type ErrorCategory,
  type ErrorDeclaration,
  type ErrorDefinition,
  type ErrorEntry,
  type ErrorFactory,
  type ErrorJson,
  type ErrorOf,
  type ErrorSource,
  listErrors,
  type Origin,
  type PathSegment,
  ResultStatus,
  type StatusLike,
} from "@resultant/errors";

export { Failure, Success } from "./result/success-and-failure";
export { Result, type ResultClass } from "./result/result";
export { ResultError } from "./result/result-error";
export { toNativeError } from "./result/to-native-error";
export type { ValueOf } from "./result/result-types";
export type { ValidationError } from "./result/validation-error";
export { ValidationResult } from "./result/validation-result";

export { AsyncResult, type AsyncResultClass } from "./result/async/async-result";
export type { Cancellable } from "./result/async/cancellation";
export type { BatchOptions } from "./batch/pool";
export { retry, type RetryOptions } from "./batch/retry";
export { settle, type Settled } from "./batch/settle";
export { OperationErrors, timeout } from "./batch/timeout";
export { traverse } from "./batch/traverse";

export { deserialize, type DeserializeOptions } from "./wire/deserialize";
export {
  type RemoteErrorData,
  RemoteErrors,
  type RemoteFaultData,
  type RemoteFieldError,
} from "./wire/remote-errors";
export { serialize, type SerializeOptions } from "./wire/serialize";
export type { Jsonified } from "./json/to-json";
export type { SerializedError, SerializedResult } from "./json/wire-format";

export { inTransaction, type TransactionOptions } from "./transaction/in-transaction";
export type { RunInTransaction } from "./transaction/run-transaction";
