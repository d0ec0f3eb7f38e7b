export { formatRoute as routeOf, type Method, methodOf } from "./contract/definition";
export type { HandlerSpec as HandlerTerms } from "./contract/handler-types";
export type { CheckErrors, ResultWithAnyError as AnyOutcome, UnlistedCode } from "./contract/listed-errors";
export type { SchemaOutputOr as Parsed } from "./contract/schema-types";
export { COMPONENT_REF_PREFIX as COMPONENTS, ComponentRegistry as Components } from "./openapi/components";
export type { OperationObject } from "./openapi/openapi-document";
export { OperationBuilder as Operation } from "./openapi/operation";
export { createGuardRedirectError as redirectInCheck } from "./server/guards";
export type { RequestParts } from "./server/input-binder";
export { createFailureFilter as failureDocumenter } from "./server/output-filters";
export {
  DEFAULT_MAX_BODY_SIZE as MAX_BODY_SIZE,
  readFetchBody,
  type RequestBody,
} from "./server/request-body";
export { type Route, toRoutes } from "./server/routes";
