import type { ErrorCategory } from "./category";
import type { DomainError, PathSegment } from "./domain-error";

/** The members of an error as plain data. `data` is still the error's own object. */
export interface ErrorJson {
  code: string;
  /** For an error that is not exposed, this is the description of its status. */
  description: string;
  category: ErrorCategory;
  status: number;
  expose: boolean;
  transient: boolean;
  data?: unknown;
  path?: PathSegment[];
  title?: string;
  numericCode?: number;
  /** In seconds. */
  retryAfter?: number;
  /** The members of a validation list. */
  errors?: ErrorJson[];
  /** How many members of the list were left out. */
  omitted?: number;
}

/**
 * Returns the description that a client may read: the error's own if it is exposed, and otherwise that of its
 * status.
 */
export const getPublicDescription = (error: DomainError): string =>
  error.expose ? error.description : error.status.description;

/** Returns an error's members, without its cause. Hidden text and data are included only if `trusted` is true. */
export function toErrorJson(error: DomainError, trusted?: boolean): ErrorJson {
  return withoutUndefined<ErrorJson>({
    code: error.code,
    description: trusted ? error.description : getPublicDescription(error),
    category: error.category,
    status: error.status.code,
    expose: error.expose,
    transient: error.transient,
    data: trusted || error.expose ? error.data : undefined,
    path: error.path.length ? [...error.path] : undefined,
    title: error.title,
    numericCode: error.numericCode,
    retryAfter: error.retryAfter,
  });
}

/** Returns a copy without the `undefined` members, so that the object is the same before and after JSON. */
export function withoutUndefined<T extends object>(members: {
  [K in keyof T]: T[K] | undefined;
}): T {
  const present: Partial<T> = {};
  for (const key in members) if (members[key] !== undefined) present[key] = members[key];
  return present as T;
}
