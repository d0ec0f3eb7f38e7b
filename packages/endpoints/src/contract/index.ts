export type { ErrorFormat } from "@resultant/http";
export { baseMediaType } from "@resultant/http/internal";
export { type AnyEndpoint, byName } from "./define-endpoint";
export { type EndpointDefinition, methodOf } from "./definition";
export type { SourcesOf } from "./handler-types";
export { toUrl, unfitParam } from "./route-path";
export type { Given, GivenParams, ParamNames, Parsed } from "./schema-types";
export { toPairs, toText, toTexts } from "./text-pairs";
