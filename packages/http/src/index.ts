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
