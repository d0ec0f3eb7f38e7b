export type { Circumstances } from "./claimed-status";
export { type JsonReplacer, jsonText, lossless } from "./message/json-text";
export { ownError } from "./own-error";
export { Content, withDefaultType } from "./content/content";
export { Exchange, FetchExchange } from "./message/exchange";
export {
  BAD_FORM,
  BAD_JSON,
  BAD_MEDIA_TYPE,
  BAD_URL,
  deliberate,
  isErrorStatus,
  NO_ROUTE,
  type Refusal,
  statusError,
  TOO_LARGE,
} from "./framework-errors";
export { failureReply } from "./problem/failure-reply";
export { Incident } from "./problem/incident";
export { titleOfCode, typeOfCode } from "./problem/problem-type";
export { offer } from "./problem/rethrow";
export { Responder } from "./responder";
export { mergeVary, percentEncode, type ReplyHeaders, toHeaders } from "./message/headers";
export { discard, forbidsBody, type Reply, staleHeaders } from "./message/reply";
export { baseMediaType, isJsonType } from "./message/media-type";
export { isStandardSchema } from "./options/error-format";
export type { AnyOptions } from "./options/options";
export { type Settings, toSettings } from "./options/settings";
export { release } from "./success-reply";
export { fromReply } from "./to-response";
