export type { FailureContext, HttpOptions, HttpRequest, ResponseOptions } from "./options";
export { type Mapper, mapperFor, type Mapping } from "./problem/mapper";
export type { ProblemDetails, ProblemError } from "./problem/problem-details";
export type { Translations } from "./problem/translations";
export {
  type Content,
  content,
  file,
  type FileOptions,
  stream,
  type StreamOptions,
} from "./response/content";
export { toProblemDetails, toResponse } from "./to-response";

export {
  defineEndpoint,
  type Endpoint,
  type Implementation,
  type ImplementOptions,
} from "./endpoint/define-endpoint";
export type { EndpointDefinition, EndpointInput } from "./endpoint/endpoint-types";
export type { OpenApiDocument } from "./openapi/openapi-document";
export { type OpenApiOptions, toOpenApi } from "./openapi/to-openapi";
