import type { AsymmetricMatcher } from "./runner-types";

/** The part of a matcher's `this` that Jest and Vitest have in common. */
export interface Runner {
  readonly isNot?: boolean;
  readonly promise?: string;
  readonly customTesters?: readonly unknown[];
  equals(a: unknown, b: unknown, testers?: unknown[]): boolean;
  readonly utils: {
    readonly iterableEquality: unknown;
    diff(expected: unknown, received: unknown): string | null | undefined;
    stringify(value: unknown): string;
  };
}

/** Equality as `toEqual` has it. */
export const equals = (runner: Runner, received: unknown, wanted: unknown): boolean =>
  runner.equals(received, wanted, [...(runner.customTesters ?? []), runner.utils.iterableEquality]);

export const isAsymmetric = (value: unknown): value is AsymmetricMatcher =>
  typeof (value as Partial<AsymmetricMatcher> | null | undefined)?.asymmetricMatch === "function";

/**
 * Shows a matcher of strings the `text`, and any other the `whole`. Trying both would let
 * `expect.not.stringContaining` pass on everything.
 */
export function matchesEither(matcher: AsymmetricMatcher, text: string, whole: unknown): boolean {
  const wantsText = (matcher as { getExpectedType?(): string }).getExpectedType?.() === "string";
  return matcher.asymmetricMatch(wantsText ? text : whole);
}
