// This is a declaration file because only there does the compiler pass over the augmentation of a
// module that is not installed. It must not import a runner, for the same reason.

import type { ErrorEntry, PathSegment, StatusLike } from "@resultant/errors";

/** Such as `expect.any(String)`. */
export interface AsymmetricMatcher {
  asymmetricMatch(other: unknown): boolean;
}

/**
 * What the runner's own matchers return in the same place: nothing, a promise after `.resolves`, or an
 * asymmetric matcher. A type parameter would not do, since Vitest's differ between its versions.
 */
type Returned<Host> = Host extends { toBeNull(): infer Outcome }
  ? Outcome
  : Host extends { stringContaining(sample: string): infer Matcher }
    ? Matcher
    : never;

/** The matchers as `expect` offers them. Importing `resultant/testing` adds them to the runner's types. */
export interface ResultMatchers {
  /** The result is a success. With an argument, even `undefined`, its value equals that as in `toEqual`. */
  toBeSuccess(value?: unknown): Returned<this>;
  /** The result is a failure, with this code if one is given. An error that has data must match that too. */
  toBeFailure(entryOrCode?: ErrorEntry | string | AsymmetricMatcher): Returned<this>;
  /** The result, a success or a failure, has this status. */
  toHaveStatus(status: StatusLike | AsymmetricMatcher): Returned<this>;
  /** One of the result's errors is at `path`: `"items.0.sku"` or `["items", 0, "sku"]`. */
  toHaveValidationError(
    path: string | readonly PathSegment[] | AsymmetricMatcher,
    entryOrCode?: ErrorEntry | string | AsymmetricMatcher,
  ): Returned<this>;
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

// Vitest 3 and 4. For later versions, see ../vitest-types.d.mts.
// @ts-ignore -- under `module: node16`, CommonJS may not name an ES module, though the merge works
declare module "@vitest/expect" {
  interface Assertion extends ResultMatchers {}
  interface AsymmetricMatchersContaining extends ResultMatchers {}
  // Vitest adds this one itself, but too late when our augmentation of "vitest" is read first.
  interface ExpectPollOptions {}
}
