export { AsyncResultBase } from "./result/async/async-result-base";
export { onAbort, getSignal as signalOf, runUntilAborted as untilAborted } from "./result/async/cancellation";
export type { ExceptionError } from "./result/convert";
export { ignoreRejection as abandon, assertError as asError, isResult, isThenable } from "./result/checks";
export type { AnyResult, Awaitable, ErrorIn, UnknownResult as Outcome, ValueIn } from "./result/result-types";
export {
  findRootException as exceptionBehind,
  groupByField,
  isValidationError,
  MAX_ERRORS,
  flattenErrors as membersOf,
  toValidationError,
} from "./result/validation-error";
export { RethrowHook as Rethrower } from "./result/rethrow-hook";
export { toFailure } from "./result/validation-result";
export {
  type ReceivedError as Admitted,
  createReceivedErrorFilter as admitting,
  type ReceivedListedError as Received,
} from "./wire/received-errors";
export type { RemoteError, RemoteMalformed } from "./wire/remote-errors";
export {
  checkSchema,
  type InputOf,
  type OutputOf,
  type Schema,
  type SchemaIssue,
  type SchemaOutcome,
} from "@resultant/errors/internal";
export { describeIssues, getIssuePath as pathOf } from "./wire/schema-checks";
export { toJsonValue as toJson } from "./json/to-json";
export { MAX_DEPTH } from "./json/wire-format";
export { shareSubscriptions as fanOut } from "./result/async/shared-subscriptions";
export { applyMapThrown as mapped } from "./result/convert";
export { assertRunner as checkRun, runTransaction as transact } from "./transaction/run-transaction";
export { type RolledBackError, TransactionErrors } from "./transaction/transaction-errors";
