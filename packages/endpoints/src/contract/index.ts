export type { ErrorFormat } from "@resultant/http";
export { baseMediaType } from "@resultant/http/internal";
export { type AnyEndpoint, listEndpoints } from "./define-endpoint";
export { type EndpointDefinition, methodOf } from "./definition";
export type { ReadableEventStream } from "./event-stream";
export type { EndpointErrorSources } from "./handler-types";
export { findInvalidParam, formatUrl } from "./route-path";
export type { CallerInputOr, CallerParams, ParamNames, SchemaOutputOr } from "./schema-types";
export { flattenFields, stringifyField, stringifyFields } from "./stringify-fields";
