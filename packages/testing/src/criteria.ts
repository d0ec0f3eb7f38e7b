// Turns the arguments of a matcher into tests for an error.

import type { DomainError } from "@resultant/errors";
import { throwInvalidArgument, isDomainError, isErrorCode, kindOf } from "@resultant/errors/internal";
import { isAsymmetricMatcher, isEqual, isStringMatcher, type MatcherContext } from "./matcher-context";
import type { AsymmetricMatcher } from "./runner-types";

/** A condition that an error must meet. */
export interface ErrorCriterion {
  /** Describes the condition. In a message, it follows "a failure" or "an error". */
  readonly description: string;
  readonly matches: (error: DomainError) => boolean;
}

const ANY_ERROR: ErrorCriterion = { description: "", matches: () => true };

/**
 * Creates the criterion for the optional `entryOrCode` argument, which is the first of `args`. It throws for an
 * argument that could never match, because an assertion with `.not` would always pass. That includes an explicit
 * `undefined`, which is the value of a misspelled catalog entry.
 */
export function createCodeCriterion(context: MatcherContext, args: readonly unknown[]): ErrorCriterion {
  if (args.length === 0) return ANY_ERROR;
  const [entryOrCode] = args;
  if (isAsymmetricMatcher(entryOrCode)) {
    return {
      description: ` that matches ${context.utils.stringify(entryOrCode)}`,
      matches: (error) => matchesStringOrValue(context, entryOrCode, error.code, error),
    };
  }
  const isEntry = isDomainError(entryOrCode) || kindOf(entryOrCode) === "factory";
  const code = isEntry ? (entryOrCode as DomainError).code : entryOrCode;
  if (!isErrorCode(code))
    return throwInvalidArgument(`a catalog's entry or a code like "User.NotFound"`, entryOrCode);
  const data = isDomainError(entryOrCode) ? entryOrCode.data : undefined;
  const dataDescription = data === undefined ? "" : ` and the data ${context.utils.stringify(data)}`;
  return {
    description: ` with the code ${code}${dataDescription}`,
    matches: (error) => error.code === code && (data === undefined || isEqual(context, error.data, data)),
  };
}

/** Creates the criterion for the `path` argument. In an array, `0` and `"0"` are the same segment. */
export function createPathCriterion(context: MatcherContext, expectedPath: unknown): ErrorCriterion {
  const description = ` at ${context.utils.stringify(expectedPath)}`;
  if (typeof expectedPath === "string") {
    return { description, matches: ({ path }) => path.join(".") === expectedPath };
  }
  if (isAsymmetricMatcher(expectedPath)) {
    return {
      description,
      matches: ({ path }) => matchesStringOrValue(context, expectedPath, path.join("."), path),
    };
  }
  if (!Array.isArray(expectedPath) || !expectedPath.every(isPathSegment)) {
    return throwInvalidArgument('a path like "items.0.sku" or ["items", 0, "sku"]', expectedPath);
  }
  return {
    description,
    matches: ({ path }) =>
      path.length === expectedPath.length &&
      path.every((segment, index) => `${segment}` === `${expectedPath[index]}`),
  };
}

const isPathSegment = (value: unknown): boolean => typeof value === "string" || typeof value === "number";

/**
 * Applies a matcher for strings to `asString`, and any other matcher to `value`. If both were tried,
 * `expect.not.stringContaining` would match everything.
 */
function matchesStringOrValue(
  context: MatcherContext,
  matcher: AsymmetricMatcher,
  asString: string,
  value: unknown,
): boolean {
  return isEqual(context, isStringMatcher(context, matcher) ? asString : value, matcher);
}
