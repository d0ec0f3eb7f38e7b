export type {
  Catalog,
  ErrorDefinition,
  ErrorEntry,
  ErrorFactory,
  ErrorOf,
  ErrorSource,
} from "./catalog-types";
export type { ErrorCategory } from "./category";
export { defineErrors } from "./define-errors";
export { DomainError, DomainError as Error, type PathSegment } from "./domain-error";
export type { ErrorJson } from "./error-json";
export type { DomainErrorOptions } from "./error-options";
export { type ErrorDeclaration, listErrors } from "./list-errors";
export { captureOrigins, type Origin } from "./origin";
export { ResultStatus, type StatusLike } from "./result-status";
