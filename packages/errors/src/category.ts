/** Each category, with the status that its errors have by default. */
export const CATEGORY_STATUS = {
  general: 400,
  validation: 400,
  unauthorized: 401,
  forbidden: 403,
  notFound: 404,
  conflict: 409,
  rateLimited: 429,
  internal: 500,
  unexpected: 500,
  unavailable: 503,
  timeout: 504,
} as const;

/** The kind of failure. It sets the defaults for `status` and `transient`. The status sets the default for `expose`. */
export type ErrorCategory = keyof typeof CATEGORY_STATUS;

export const isTransientCategory = (category: ErrorCategory): boolean =>
  ["rateLimited", "unavailable", "timeout"].includes(category);
