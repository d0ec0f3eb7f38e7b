export { extractDomainError as ownError, type ThrowSite as Circumstances } from "./classify-thrown";
export { Content, withDefaultContentType as withDefaultType } from "./content/content";
export { createFailureReply, createFailureReplyFromReporter as failureReply } from "./failure/failure-reply";
export {
  FailureReporter as Incident,
  reportFailure,
  runRethrowHook as offer,
} from "./failure/failure-reporter";
export { getErrorTitle as titleOfCode, getProblemTypeForCode as typeOfCode } from "./failure/problem-type";
export {
  BAD_FORM,
  BAD_JSON,
  BAD_MEDIA_TYPE,
  BAD_URL,
  BODY_TOO_LARGE as TOO_LARGE,
  convertHttpException as deliberate,
  createStatusError as statusError,
  type ErrorWithHeaders as Refusal,
  NO_ROUTE,
} from "./framework-errors";
export { Exchange, FetchExchange } from "./message/exchange";
export { mergeVary, percentEncode, type ReplyHeaders, toReplyHeaders as toHeaders } from "./message/headers";
export { ensureLosslessJson as lossless, type JsonReplacer, stringifyJson as jsonText } from "./message/json";
export { baseMediaType, isJsonType } from "./message/media-type";
export {
  discardReply as discard,
  forbidsBody,
  getStaleHeaderNames as staleHeaders,
  isErrorStatus,
  type Reply,
} from "./message/reply";
export { isStandardSchema } from "./options/error-format";
export type { AnyOptions } from "./options/options";
export { type Settings, toSettings } from "./options/settings";
export { Responder } from "./responder";
export { closeUnsentStream as release } from "./success-reply";
export { toFetchResponse as fromReply } from "./to-response";
