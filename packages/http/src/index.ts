export { type Content, content, file, type FileOptions, stream, type StreamOptions } from "./content/content";
export type { HttpRequest } from "./message/exchange";
export type { ProblemDetails, ProblemError } from "./message/problem-details";
export type { ErrorFormat } from "./options/error-format";
export { type Mapper, mapperFor, type Mapping } from "./options/mapper";
export type { FailureContext, HttpOptions, ResponseOptions } from "./options/options";
export type { Translations } from "./options/translations";
export { type ActionError, type ActionOptions, type ActionResult, toAction } from "./to-action";
export { toProblemDetails, toResponse } from "./to-response";
