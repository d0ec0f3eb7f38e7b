import type { ErrorCategory, ResultStatus } from "@resultant/errors";
import { CATEGORY_STATUS } from "@resultant/errors/internal";

/**
 * Replaces a category that this version does not know with the usual one for the status, so that a later version can
 * add a category. A value that is not a string is returned unchanged, for the error's constructor to check.
 */
export function toKnownCategory(category: ErrorCategory, status: ResultStatus): ErrorCategory {
  if (typeof category !== "string" || Object.hasOwn(CATEGORY_STATUS, category)) return category;
  const categories = Object.keys(CATEGORY_STATUS) as ErrorCategory[];
  const fallback = status.isServerError ? "internal" : "general";
  return categories.find((name) => CATEGORY_STATUS[name] === status.code) ?? fallback;
}
