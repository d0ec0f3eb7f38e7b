import { isResult, isValidationError, type Outcome } from "@resultant/domain-abstractions/internal";
import type { StatusLike } from "@resultant/errors";
import { toStatus } from "@resultant/errors/internal";
import { errorCriterion, pathCriterion } from "./criteria";
import { describeOther, describeResult } from "./describe-received";
import { equals, isAsymmetric, type Runner } from "./runner";
import type { ResultMatchers } from "./runner-types";

type Matcher = (received: unknown, ...expected: unknown[]) => { pass: boolean; message(): string };

/** What one call of a matcher asks of a result. */
interface Expectation {
  /** Lazy, since printing a large value is slow. */
  wording(): string;
  test(result: Outcome): boolean;
  /** Says what came instead. By default, the whole result. */
  describe?(result: Outcome): string;
}

function toMatcher(name: string, expecting: (runner: Runner, given: unknown[]) => Expectation): Matcher {
  return function (this: Runner, received, ...given) {
    const expectation = expecting(this, given);
    const { isNot = false, promise } = this;
    const message = (): string => {
      const call = ["expect(received)", promise, isNot && "not", name].filter(Boolean).join(".");
      const actual = isResult(received)
        ? (expectation.describe?.(received) ?? describeResult(this, received))
        : describeOther(this, received);
      return `${call}(${given.length ? "expected" : ""})\n\nExpected: ${isNot ? "not " : ""}${expectation.wording()}\nReceived: ${actual}`;
    };
    // What is not a result fails either way. Throwing would break `arrayContaining` on a mixed array.
    return { pass: isResult(received) ? expectation.test(received) : isNot, message };
  };
}

const isObject = (value: unknown): boolean => typeof value === "object" && !!value && !isAsymmetric(value);

function success(runner: Runner, given: unknown[]): Expectation {
  const [wanted] = given;
  return {
    wording: () => `a success${given.length ? ` with the value ${runner.utils.stringify(wanted)}` : ""}`,
    test: (result) => result.isSuccess && (!given.length || equals(runner, result.value, wanted)),
    describe(result) {
      const differs = !runner.isNot && result.isSuccess && isObject(result.value) && isObject(wanted);
      const diff = differs && runner.utils.diff(wanted, result.value);
      return diff ? `a success with another value\n\n${diff}` : describeResult(runner, result);
    },
  };
}

function failure(runner: Runner, given: unknown[]): Expectation {
  const error = errorCriterion(runner, given);
  return {
    wording: () => `a failure${error.wording}`,
    test: (result) => result.isFailure && error.test(result.error),
    describe(result) {
      const isListed = !runner.isNot && isValidationError(result.error) && result.errors.some(error.test);
      const advice = isListed ? "\n\nThat error is a member of the list: use toHaveValidationError." : "";
      return describeResult(runner, result, error.test) + advice;
    },
  };
}

function status(runner: Runner, [given]: unknown[]): Expectation {
  const wanted = isAsymmetric(given) ? given : toStatus(given as StatusLike).code;
  return {
    wording: () => `the status ${runner.utils.stringify(wanted)}`,
    test: (result) => equals(runner, result.status.code, wanted),
  };
}

function validationError(runner: Runner, [givenPath, ...given]: unknown[]): Expectation {
  const path = pathCriterion(runner, givenPath);
  const error = errorCriterion(runner, given);
  return {
    wording: () => `an error${path.wording}${error.wording}`,
    test: (result) => result.errors.some((each) => path.test(each) && error.test(each)),
    describe: (result) => describeResult(runner, result, path.test),
  };
}

/**
 * The matchers for Jest and Vitest.
 *
 * @example
 * expect.extend(matchers);
 * expect(findUser("7")).toBeFailure(UserErrors.NotFound);
 */
export const matchers: Readonly<Record<keyof ResultMatchers, Matcher>> = {
  toBeSuccess: toMatcher("toBeSuccess", success),
  toBeFailure: toMatcher("toBeFailure", failure),
  toHaveStatus: toMatcher("toHaveStatus", status),
  toHaveValidationError: toMatcher("toHaveValidationError", validationError),
};
