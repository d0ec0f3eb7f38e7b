import type { AsymmetricMatcher } from "./runner-types";

/** The part of a matcher's `this` that Jest and Vitest have in common. */
export interface MatcherContext {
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

/** Compares two values in the same way as `toEqual`. */
export const isEqual = (context: MatcherContext, received: unknown, expected: unknown): boolean =>
  context.equals(received, expected, [...(context.customTesters ?? []), context.utils.iterableEquality]);

export const isAsymmetricMatcher = (value: unknown): value is AsymmetricMatcher =>
  typeof (value as Partial<AsymmetricMatcher> | null | undefined)?.asymmetricMatch === "function";
