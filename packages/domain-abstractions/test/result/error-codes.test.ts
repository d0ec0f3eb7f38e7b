import { Result } from "@resultant/domain-abstractions";
import { Busy, EmailExists, NameRequired, ok, unreachable } from "../samples";

describe.each<[string, (result: Result<unknown>) => object]>([
  ["a Result", (result) => result],
  ["an AsyncResult", (result) => result.toAsync()],
])("recoverFrom of %s, given several codes,", (_, wrap) => {
  const recover = async (
    result: Result<unknown>,
    codes: string[],
    fn: (error: unknown) => unknown = String,
  ) => (wrap(result) as Result<unknown>).recoverFrom(codes, fn);
  const codes = [EmailExists.code, NameRequired.code];

  it.each([EmailExists, NameRequired])("recovers from each (%s)", async (error) => {
    expect(await recover(Result.failure(error), codes)).toEqual(ok(error.code));
  });

  it.each([ok(1), Result.failure(Busy)])("passes anything else on (%#)", async (result) => {
    expect(await recover(result, codes, unreachable)).toBe(result);
    expect(await recover(result, [], unreachable)).toBe(result);
  });

  it("refuses a malformed one, even on a success", async () => {
    await expect(recover(ok(1), [...codes, "NotFound"])).rejects.toThrow(
      'Expected a code like "User.NotFound"',
    );
  });
});
