// Compiled once for each runner, as an ES module and as CommonJS, below the line that imports its `expect`.

import { AsyncResult, defineErrors, Result, ResultStatus } from "resultant";
import { matchers } from "resultant/testing";

expect.extend(matchers);

const Errors = defineErrors("User", {
  Banned: { description: "Banned" },
  NotFound: { description: (d: { id: string }) => d.id },
});
const result = Result.success(1);

export const direct: void = expect(result).toBeSuccess();
const resolved = expect(AsyncResult.from(result)).resolves;
// This is a promise, except in Bun.
export const awaited: ReturnType<typeof resolved.toBeNull> = resolved.not.toBeFailure(Errors.Banned);
expect(result).not.toBeFailure(Errors.NotFound);
expect(result).toBeFailure(expect.stringMatching(/^User/));
expect(result).toHaveStatus(ResultStatus.Ok);
expect(result).toHaveValidationError(["items", 0], "User.Banned");
expect([result, result]).toEqual([expect.toBeSuccess(1), expect.not.toHaveStatus(404)]);

// @ts-expect-error -- a catalog is not an entry
expect(result).toBeFailure(Errors);
// @ts-expect-error -- a status is not text
expect(result).toHaveStatus("404");
// @ts-expect-error -- the path is required
expect(result).toHaveValidationError();
// @ts-expect-error -- only `.resolves` gives a promise
export const early: Promise<void> = expect(result).toBeSuccess();
