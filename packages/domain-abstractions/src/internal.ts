export { AsyncResultBase } from "./result/async/async-result-base";
export { onAbort, getSignal, runUntilAborted, throwIfAborted } from "./result/async/cancellation";
export type { ExceptionError } from "./result/convert";
export { ignoreRejection, assertError, findDomainError, isResult, isThenable } from "./result/checks";
export type { AnyResult, Awaitable, ErrorIn, UnknownResult, ValueIn } from "./result/result-types";
export {
  findRootException,
  groupByField,
  isValidationError,
  MAX_ERRORS,
  flattenErrors,
  toValidationError,
} from "./result/validation-error";
export { RethrowHook } from "./result/rethrow-hook";
export { toFailure } from "./result/validation-result";
export {
  type ReceivedError,
  createReceivedErrorFilter,
  type ReceivedListedError,
} from "./wire/received-errors";
export { toKnownCategory } from "./wire/received-category";
export {
  markAsReceived,
  type ReceivedList,
  type ReceivedListMark,
  wrapUnlistedMembers,
} from "./wire/received-list";
export type { RemoteError, RemoteMalformed } from "./wire/remote-errors";
export {
  assertStandardSchema,
  type InputOf,
  type OutputOf,
  type Schema,
  type SchemaIssue,
  type StandardSchemaResult,
} from "@resultant/errors/internal";
export { describeIssues, getIssuePath, validateSync } from "./wire/schema-checks";
export { toJsonValue } from "./json/to-json";
export { MAX_DEPTH } from "./json/wire-format";
export { shareSubscriptions } from "./result/async/shared-subscriptions";
export { applyMapThrown } from "./result/convert";
export { createCommitUnknownException, isCommitUnknown } from "./result/commit-unknown";
export { assertRunner, getWorkSignal, runTransaction } from "./transaction/run-transaction";
export { type RolledBackError, TransactionErrors } from "./transaction/transaction-errors";
export {
  createMalformedError,
  createUnreachableError,
  describeFetchError,
  getCause,
  toSafeLine,
} from "./wire/transport-errors";
