export * from "@resultant/http";
export {
  defineEndpoint,
  type Endpoint,
  type Implementation,
  type ImplementOptions,
} from "./contract/define-endpoint";
export { defineGuard, type Guard, type GuardImplementation, type GuardInput } from "./contract/define-guard";
export type { EndpointDefinition, GuardDefinition } from "./contract/definition";
export { type EventStream, eventStream } from "./contract/event-stream";
export type { EndpointInput } from "./contract/handler-types";
export { type Cookie, type WithHeaders, withHeaders } from "./contract/with-headers";
export type { OpenApiDocument } from "./openapi/openapi-document";
export { type OpenApiOptions, toOpenApi } from "./openapi/to-openapi";
export { type FetchHandlerOptions, toFetchHandler } from "./server/fetch-handler";
export type { ServerOptions } from "./server/guards";
