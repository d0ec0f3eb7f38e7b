import { getTypeTag } from "@resultant/errors/internal";
import type { AsymmetricMatcher } from "./runner-types";

/** The part of a matcher's `this` that Jest, Vitest and Bun have in common. */
export interface MatcherContext {
  readonly isNot?: boolean;
  readonly promise?: string;
  readonly customTesters?: readonly unknown[];
  equals(a: unknown, b: unknown, testers?: unknown[]): boolean;
  readonly utils: {
    /** Bun does not have it, because its `equals` compares iterables by itself. */
    readonly iterableEquality?: unknown;
    diff(expected: unknown, received: unknown): string | null | undefined;
    stringify(value: unknown): string;
  };
}

/** Compares two values in the same way as `toEqual`. */
export function isEqual(context: MatcherContext, received: unknown, expected: unknown): boolean {
  const testers = [...(context.customTesters ?? []), context.utils.iterableEquality];
  return context.equals(received, expected, testers.filter(Boolean));
}

/** Bun's built-in asymmetric matchers have no methods. They have a type tag such as `"ExpectAny"`. */
export const isAsymmetricMatcher = (value: unknown): value is AsymmetricMatcher =>
  typeof (value as Partial<AsymmetricMatcher> | null | undefined)?.asymmetricMatch === "function" ||
  /^Expect[A-Z]/.test(getTypeTag(value));

/** Returns true for a matcher that expects a string, such as `expect.stringMatching(…)` or `expect.any(String)`. */
export function isStringMatcher(context: MatcherContext, matcher: AsymmetricMatcher): boolean {
  const expectedType = (matcher as { getExpectedType?(): string }).getExpectedType?.();
  // In Bun, only the printed form of a matcher tells what it expects.
  return expectedType
    ? expectedType === "string"
    : /^(String(Not)?(Matching|Containing) |Any<String>)/.test(context.utils.stringify(matcher));
}
