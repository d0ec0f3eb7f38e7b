export { Exchange, FetchExchange } from "./exchange";
export {
  BAD_JSON,
  BAD_MEDIA_TYPE,
  BAD_URL,
  claimed,
  deliberate,
  isErrorStatus,
  NO_ROUTE,
  type Refusal,
  statusError,
  TOO_LARGE,
} from "./framework-errors";
export { titleOfCode, typeOfCode } from "./problem/problem-type";
export { Responder } from "./responder";
export { mergeVary, toHeaders } from "./response/headers";
export { discard, type Reply, staleHeaders } from "./response/reply";
export { type Settings, toSettings } from "./settings";

export type { RequestParts } from "./endpoint/binder";
export type { Method } from "./endpoint/endpoint-types";
export type { RequestBody } from "./endpoint/read-body";
export { type Route, toRoutes } from "./endpoint/routes";
