// Adds the matchers to the types of Jest, Vitest and Bun. A user may have only one of them installed, so this file
// must not import any. It is a declaration file because only there does the compiler ignore the augmentation of a
// module that is not installed.

import type { ErrorEntry, PathSegment, StatusLike } from "@resultant/errors";

/** A matcher that is used in place of a value, such as `expect.any(String)`. */
export interface AsymmetricMatcher {
  asymmetricMatch(other: unknown): boolean;
}

/**
 * The type that the test runner's built-in matchers return on the same object: `void`, a promise after `.resolves`,
 * or an asymmetric matcher. It cannot be a type parameter, because Vitest's type parameters differ between versions.
 */
type MatcherReturn<Assertions> = Assertions extends { toBeNull(): infer AssertionReturn }
  ? AssertionReturn
  : Assertions extends { stringContaining(sample: string): infer Matcher }
    ? Matcher
    : never;

/** The matchers as methods of `expect`. Importing `resultant/testing` adds them to the test runner's types. */
export interface ResultMatchers {
  /**
   * Checks that the result is a success. Given an argument, even `undefined`, it compares the value as
   * `toEqual` does.
   */
  toBeSuccess(value?: unknown): MatcherReturn<this>;
  /**
   * Checks that the result is a failure. Given an argument, it also compares the code. If the argument is an error
   * with data, it compares the data too.
   */
  toBeFailure(entryOrCode?: ErrorEntry | string | AsymmetricMatcher): MatcherReturn<this>;
  /** Checks the status of a success or a failure. */
  toHaveStatus(status: StatusLike | AsymmetricMatcher): MatcherReturn<this>;
  /** Checks that one of the result's errors is at `path`, such as `"items.0.sku"` or `["items", 0, "sku"]`. */
  toHaveValidationError(
    path: string | readonly PathSegment[] | AsymmetricMatcher,
    entryOrCode?: ErrorEntry | string | AsymmetricMatcher,
  ): MatcherReturn<this>;
}

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars, @typescript-eslint/ban-ts-comment */

// @types/jest
declare global {
  namespace jest {
    interface Matchers<R> extends ResultMatchers {}
    interface Expect extends ResultMatchers {}
    interface InverseAsymmetricMatchers extends ResultMatchers {}
  }
}

// @jest/globals
declare module "expect" {
  interface Matchers<R> extends ResultMatchers {}
  interface AsymmetricMatchers extends ResultMatchers {}
}

// @types/bun
declare module "bun:test" {
  interface Matchers<T> extends ResultMatchers {}
  interface AsymmetricMatchers extends ResultMatchers {}
}

// Vitest 3 and 4. For later versions, see ../vitest-types.d.mts.
// @ts-ignore -- under `module: node16`, CommonJS may not refer to an ES module, but the augmentation still works
declare module "@vitest/expect" {
  interface Assertion extends ResultMatchers {}
  interface AsymmetricMatchersContaining extends ResultMatchers {}
  // Vitest adds this one itself, but too late when our augmentation of "vitest" is read first.
  interface ExpectPollOptions {}
}
