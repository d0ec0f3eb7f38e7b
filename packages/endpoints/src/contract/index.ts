export type { ErrorFormat } from "@resultant/http";
export { baseMediaType } from "@resultant/http/internal";
export { type AnyEndpoint, listEndpoints as byName } from "./define-endpoint";
export { type EndpointDefinition, methodOf } from "./definition";
export type { EndpointErrorSources as SourcesOf } from "./handler-types";
export { findInvalidParam as unfitParam, toUrl } from "./route-path";
export type {
  CallerInputOr as Given,
  CallerParams as GivenParams,
  ParamNames,
  SchemaOutputOr as Parsed,
} from "./schema-types";
export {
  flattenFields as toPairs,
  stringifyField as toText,
  stringifyFields as toTexts,
} from "./stringify-fields";
