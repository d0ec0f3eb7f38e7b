import { isResult, isValidationError, type UnknownResult } from "@resultant/domain-abstractions/internal";
import type { StatusLike } from "@resultant/errors";
import { toStatus } from "@resultant/errors/internal";
import { createCodeCriterion, createPathCriterion } from "./criteria";
import { describeNonResult, describeResult } from "./describe-received";
import { addEqualityTester } from "./equality-tester";
import { isAsymmetricMatcher, isEqual, type MatcherContext } from "./matcher-context";
import type { ResultMatchers } from "./runner-types";

type Matcher = (received: unknown, ...expected: unknown[]) => { pass: boolean; message(): string };

/**
 * What one call of a matcher expects of a result. The descriptions are lazy, because printing a large value
 * is slow.
 */
interface Expectation {
  matches(result: UnknownResult): boolean;
  describeExpected(): string;
  /** If this is missing, the message describes the whole result. */
  describeReceived?(result: UnknownResult): string;
}

function createMatcher(
  name: string,
  createExpectation: (context: MatcherContext, args: unknown[]) => Expectation,
): Matcher {
  return function (this: MatcherContext, received, ...args) {
    const expectation = createExpectation(this, args);
    const { isNot = false, promise } = this;
    const message = (): string => {
      const callee = ["expect(received)", promise, isNot && "not", name].filter(Boolean).join(".");
      const receivedText = isResult(received)
        ? (expectation.describeReceived?.(received) ?? describeResult(this, received))
        : describeNonResult(this, received);
      return [
        `${callee}(${args.length ? "expected" : ""})`,
        "",
        `Expected: ${isNot ? "not " : ""}${expectation.describeExpected()}`,
        `Received: ${receivedText}`,
      ].join("\n");
    };
    // A value that is not a result fails the assertion, with or without `.not`. Throwing instead would break
    // `expect.arrayContaining` on an array that also has other values.
    return { pass: isResult(received) ? expectation.matches(received) : isNot, message };
  };
}

const isDiffable = (value: unknown): boolean =>
  typeof value === "object" && value !== null && !isAsymmetricMatcher(value);

function expectSuccess(context: MatcherContext, args: unknown[]): Expectation {
  const checksValue = args.length > 0;
  const [expectedValue] = args;
  return {
    matches: (result) => result.isSuccess && (!checksValue || isEqual(context, result.value, expectedValue)),
    describeExpected: () =>
      checksValue ? `a success with the value ${context.utils.stringify(expectedValue)}` : "a success",
    describeReceived(result) {
      if (!context.isNot && result.isSuccess && isDiffable(result.value) && isDiffable(expectedValue)) {
        const diff = context.utils.diff(expectedValue, result.value);
        if (diff) return `a success with another value\n\n${diff}`;
      }
      return describeResult(context, result);
    },
  };
}

function expectFailure(context: MatcherContext, args: unknown[]): Expectation {
  const criterion = createCodeCriterion(context, args);
  return {
    matches: (result) => result.isFailure && criterion.matches(result.error),
    describeExpected: () => `a failure${criterion.description}`,
    describeReceived(result) {
      const isInValidationList =
        !context.isNot && isValidationError(result.error) && result.errors.some(criterion.matches);
      const hint = isInValidationList
        ? "\n\nThat error is in the list of validation errors. To check for it, use toHaveValidationError."
        : "";
      return describeResult(context, result, criterion.matches) + hint;
    },
  };
}

function expectStatus(context: MatcherContext, [status]: unknown[]): Expectation {
  const expectedCode = isAsymmetricMatcher(status) ? status : toStatus(status as StatusLike).code;
  return {
    matches: (result) => isEqual(context, result.status.code, expectedCode),
    describeExpected: () => `the status ${context.utils.stringify(expectedCode)}`,
  };
}

function expectValidationError(context: MatcherContext, [path, ...otherArgs]: unknown[]): Expectation {
  const pathCriterion = createPathCriterion(context, path);
  const codeCriterion = createCodeCriterion(context, otherArgs);
  return {
    matches: (result) =>
      result.errors.some((error) => pathCriterion.matches(error) && codeCriterion.matches(error)),
    describeExpected: () => `an error${pathCriterion.description}${codeCriterion.description}`,
    describeReceived: (result) => describeResult(context, result, pathCriterion.matches),
  };
}

/**
 * The matchers for Jest, Vitest and Bun.
 *
 * @example
 * expect.extend(matchers);
 * expect(findUser("7")).toBeFailure(UserErrors.NotFound);
 */
export const matchers: Readonly<Record<keyof ResultMatchers, Matcher>> = {
  toBeSuccess: createMatcher("toBeSuccess", expectSuccess),
  toBeFailure: createMatcher("toBeFailure", expectFailure),
  toHaveStatus: createMatcher("toHaveStatus", expectStatus),
  toHaveValidationError: createMatcher("toHaveValidationError", expectValidationError),
};

// This runs on import, because `expect.extend` can add only matchers.
addEqualityTester();
