export { Exchange, FetchExchange } from "./exchange";
export {
  BAD_JSON,
  BAD_MEDIA_TYPE,
  BAD_URL,
  claimed,
  deliberate,
  isErrorStatus,
  NO_ROUTE,
  type Recognize,
  type Refusal,
  statusError,
  TOO_LARGE,
} from "./framework-errors";
export { Responder } from "./responder";
export { mergeVary } from "./response/headers";
export { BODY_HEADERS, discard, type Reply } from "./response/reply";
export { toSettings } from "./settings";
