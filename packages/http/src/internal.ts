export { extractDomainError, type ThrowSite, toSourceFailure } from "./classify-thrown";
export { Content, withDefaultContentType } from "./content/content";
export { createEventContent } from "./content/event-writer";
export { createFailureReply } from "./failure/failure-reply";
export { createReporterWithoutResponse, reportFailure, runRethrowHook } from "./failure/failure-reporter";
export { getErrorTitle, getProblemTypeForCode } from "./failure/problem-type";
export {
  BAD_FORM,
  BAD_JSON,
  BAD_MEDIA_TYPE,
  BAD_URL,
  BODY_TOO_LARGE,
  convertHttpException,
  createStatusError,
  type ErrorWithHeaders,
  NO_ROUTE,
} from "./framework-errors";
export { Exchange, FetchExchange } from "./message/exchange";
export { mergeVary, percentEncode, type ReplyHeaders, toReplyHeaders } from "./message/headers";
export { ensureLosslessJson, type JsonReplacer, stringifyJson } from "./message/json";
export { baseMediaType, isJsonType } from "./message/media-type";
export { discardReply, forbidsBody, getStaleHeaderNames, isErrorStatus, type Reply } from "./message/reply";
export { isStandardSchema } from "./options/error-format";
export type { AnyOptions } from "./options/options";
export { type Settings, toSettings } from "./options/settings";
export { Responder } from "./responder";
export { closeUnsentStream } from "./success-reply";
export { toFetchResponse } from "./to-response";
