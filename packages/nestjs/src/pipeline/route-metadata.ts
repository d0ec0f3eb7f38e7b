import { HTTP_CODE_METADATA } from "@nestjs/common/constants.js";
import type { ErrorFormat, ResponseOptions } from "@resultant/http";

/** The metadata key that `@ResultOptions` sets. */
export const OPTIONS_METADATA = "resultant:options";
/** The metadata key under which `@ApiResult` stores its success statuses. */
export const STATUSES_METADATA = "resultant:statuses";
/** The metadata key under which `@ApiResult` stores its errors. */
export const ERRORS_METADATA = "resultant:errors";

export const getResultOptions = (handler: object): ResponseOptions<never, never, ErrorFormat> | undefined =>
  Reflect.getMetadata(OPTIONS_METADATA, handler) as ResponseOptions<never, never, ErrorFormat> | undefined;

/**
 * Returns the success statuses from `@ApiResult` or `@HttpCode`. The first is the default for a success
 * without one.
 */
export function getSuccessStatuses(handler: object): readonly number[] {
  const documented = Reflect.getMetadata(STATUSES_METADATA, handler) as number[] | undefined;
  if (documented?.length) return documented;
  const httpCode = (Reflect.getMetadata(HTTP_CODE_METADATA, handler) ?? 0) as number;
  return httpCode >= 200 && httpCode < 400 ? [httpCode] : [];
}
