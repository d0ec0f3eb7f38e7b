export { AsyncResultBase } from "./result/async/async-result-base";
export { onAbort, getSignal as signalOf, runUntilAborted as untilAborted } from "./result/async/cancellation";
export type { ExceptionError } from "./result/convert";
export { ignoreRejection as abandon, assertError as asError, isResult, isThenable } from "./result/guards";
export type { AnyResult, Awaitable, ErrorIn, UnknownResult as Outcome, ValueIn } from "./result/result-types";
export {
  findRootException as exceptionBehind,
  groupByField,
  isValidationError,
  MAX_ERRORS,
  flattenErrors as membersOf,
  toValidationError,
} from "./result/validation-error";
export { RethrowHook as Rethrower } from "./result/rethrower";
export { toFailure } from "./result/validation-result";
export {
  type ReceivedError as Admitted,
  createReceivedErrorFilter as admitting,
  type ReceivedListedError as Received,
} from "./wire/admit";
export type { RemoteError, RemoteMalformed } from "./wire/remote-errors";
export {
  checkSchema,
  type InputOf,
  type OutputOf,
  type Schema,
  type SchemaIssue,
  type SchemaOutcome,
} from "@resultant/errors/internal";
export { describeIssues, getIssuePath as pathOf } from "./wire/schema-issues";
export { toJsonValue as toJson } from "./json/to-json";
export { MAX_DEPTH } from "./json/wire-format";
export { shareSubscriptions as fanOut } from "./result/async/fan-out";
export { applyMapThrown as mapped } from "./transaction/map-thrown";
export { assertRunner as checkRun, runTransaction as transact } from "./transaction/transact";
export { type RolledBackError, TransactionErrors } from "./transaction/transaction-errors";
