import type { DomainError } from "@resultant/errors";
import { expected, isDomainError, isErrorCode, kindOf } from "@resultant/errors/internal";
import { equals, isAsymmetric, matchesEither, type Runner } from "./runner";

/** What a matcher's argument asks of an error. */
export interface Criterion {
  /** Follows "a failure" or "an error" in a message. */
  readonly wording: string;
  readonly test: (error: DomainError) => boolean;
}

const ANY_ERROR: Criterion = { wording: "", test: () => true };

/**
 * Reads an optional `entryOrCode`. What could never match throws, since `.not` would pass on it.
 * So does `undefined`, which is what a misspelled entry gives.
 */
export function errorCriterion(runner: Runner, given: readonly unknown[]): Criterion {
  if (!given.length) return ANY_ERROR;
  const [wanted] = given;
  if (isAsymmetric(wanted)) {
    return {
      wording: ` that matches ${runner.utils.stringify(wanted)}`,
      test: (error) => matchesEither(wanted, error.code, error),
    };
  }
  const code = isDomainError(wanted) || kindOf(wanted) === "factory" ? (wanted as DomainError).code : wanted;
  if (!isErrorCode(code)) return expected(`a catalog's entry or a code like "User.NotFound"`, wanted);
  const data = isDomainError(wanted) ? wanted.data : undefined;
  return {
    wording: ` with the code ${code}${data === undefined ? "" : ` and the data ${runner.utils.stringify(data)}`}`,
    test: (error) => error.code === code && (data === undefined || equals(runner, error.data, data)),
  };
}

const isSegment = (segment: unknown): boolean => typeof segment === "string" || typeof segment === "number";

/** Reads a `path`. In an array, `0` and `"0"` are the same step. */
export function pathCriterion(runner: Runner, wanted: unknown): Criterion {
  const wording = ` at ${runner.utils.stringify(wanted)}`;
  if (typeof wanted === "string") return { wording, test: ({ path }) => path.join(".") === wanted };
  if (isAsymmetric(wanted))
    return { wording, test: ({ path }) => matchesEither(wanted, path.join("."), path) };
  if (!Array.isArray(wanted) || !wanted.every(isSegment)) {
    return expected('a path like "items.0.sku" or ["items", 0, "sku"]', wanted);
  }
  return {
    wording,
    test: ({ path }) =>
      path.length === wanted.length && path.every((step, i) => `${step}` === `${wanted[i]}`),
  };
}
