import { Result, ValidationResult } from "@resultant/domain-abstractions";
import { complaint, thrownBy } from "../../../errors/test/complaint";
import { Busy, EmailExists, failed, NameRequired, ok, unreachable } from "../samples";

type Step = (result: Result<number>, callback: () => never) => unknown;

const onSuccess: [string, Step][] = [
  ["map", (r, f) => r.map(f)],
  ["bind", (r, f) => r.bind(f)],
  ["ensure", (r, f) => r.ensure(f, unreachable)],
  ["failIf", (r, f) => r.failIf(f, unreachable)],
  ["check", (r, f) => r.check(f)],
  ["tap", (r, f) => r.tap(f)],
];
const onFailure: [string, Step][] = [
  ["tapError", (r, f) => r.tapError(f)],
  ["mapError", (r, f) => r.mapError(f)],
  ["recover", (r, f) => r.recover(f)],
  ["recoverFrom", (r, f) => r.recoverFrom("User.EmailExists", f)],
];

describe.each([
  ...onSuccess.map(([name, step]) => [name, step, ok(2), 2, failed] as const),
  ...onFailure.map(([name, step]) => [name, step, failed, EmailExists, ok(2)] as const),
])("%s", (_, step, acted, argument, skipped) => {
  it("passes the other outcome through as the same object", () => {
    expect(step(skipped, unreachable)).toBe(skipped);
  });

  it("calls its callback once with one argument, and lets its exception through", () => {
    const bug = new Error("bug");
    const callback = jest.fn(() => {
      throw bug;
    });
    expect(thrownBy(() => step(acted, callback))).toBe(bug);
    expect(callback.mock.calls).toEqual([[argument]]);
  });
});

describe("on a success", () => {
  const two = ok(2);

  it("map transforms the value", () => {
    expect(two.map((n) => n * 3)).toStrictEqual(ok(6));
    expect(two.map(() => null)).toStrictEqual(ok(null));
    expect(two.map(() => ({ then: "later" }))).toStrictEqual(ok({ then: "later" }));
    expect(two).toStrictEqual(ok(2));
  });

  it("bind gives the next result", () => {
    expect(two.bind((n) => ok(`${n}`))).toStrictEqual(ok("2"));
    expect(two.bind(() => failed)).toBe(failed);
  });

  it("ensure fails unless the predicate holds", () => {
    expect(two.ensure((n) => n === 2, Busy)).toBe(two);
    expect(two.ensure((n) => n === 3, Busy)).toStrictEqual(Result.failure(Busy));
  });

  it("failIf fails if the predicate holds", () => {
    expect(two.failIf((n) => n === 3, Busy)).toBe(two);
    expect(two.failIf((n) => n === 2, Busy)).toStrictEqual(Result.failure(Busy));
  });

  it("check passes on a failure, and otherwise keeps the result", () => {
    expect(two.check(() => Result.created("other"))).toBe(two);
    expect(two.check(() => failed)).toBe(failed);
  });

  it("tap ignores what its callback gives", () => {
    expect(two.tap(() => ({ other: 1 }))).toBe(two);
  });
});

describe("on a failure", () => {
  const invalid: Result = ValidationResult.withErrors([NameRequired]);

  it("tapError ignores what its callback gives", () => {
    expect(failed.tapError(() => Busy)).toBe(failed);
  });

  it("mapError replaces the error and its status, and keeps the metadata", () => {
    expect(failed.withMetadata("k", 1).mapError(() => Busy)).toStrictEqual(
      Result.failure(Busy).withMetadata("k", 1),
    );
  });

  it("mapError moves between a list and a single error", () => {
    expect(invalid.withMetadata("k", 1).mapError(() => Busy)).toStrictEqual(
      Result.failure(Busy).withMetadata("k", 1),
    );
    expect(failed.mapError(() => invalid.error)).toBeInstanceOf(ValidationResult);
    expect(failed.mapError(() => invalid.error).errors).toEqual([NameRequired]);
  });

  it("recover takes a plain value or a Result", () => {
    const other = Result.failure(Busy);
    expect(failed.recover((error) => error.code)).toStrictEqual(ok("User.EmailExists"));
    expect(failed.recover(() => Result.created(1))).toStrictEqual(Result.created(1));
    expect(failed.recover(() => other)).toBe(other);
  });

  it("recoverFrom acts on its own code only, and does not look inside a list", () => {
    expect(failed.recoverFrom("User.EmailExists", () => 1)).toStrictEqual(ok(1));
    expect(failed.recoverFrom("User.NotFound", unreachable)).toBe(failed);
    expect(invalid.recoverFrom("User.NameRequired", unreachable)).toBe(invalid);
    expect(invalid.recoverFrom("Validation.Error", () => ok(1))).toStrictEqual(ok(1));
  });

  it("recoverFrom refuses what is no code, even on a success", () => {
    expect(complaint(() => ok(1).recoverFrom("NotFound", unreachable))).toBe(
      'TypeError: Expected a code like "User.NotFound", but got "NotFound".',
    );
  });

  it("recoverFrom does not take a success for an Error.None", () => {
    expect(ok(1).recoverFrom("Error.None", unreachable)).toStrictEqual(ok(1));
  });
});

describe("finishing", () => {
  const invalid: Result = ValidationResult.withErrors([NameRequired]);

  it("match calls the function for the outcome", () => {
    expect(ok(2).match((n) => n + 1, unreachable)).toBe(3);
    expect(failed.match(unreachable, (error) => error)).toBe(EmailExists);
  });

  it("matchCode prefers the code's own handler to _", () => {
    expect(ok(2).matchCode((n) => n + 1, { _: unreachable })).toBe(3);
    expect(failed.matchCode(unreachable, { "User.EmailExists": (e) => e, _: unreachable })).toBe(EmailExists);
    expect(failed.matchCode(unreachable, { "User.NotFound": unreachable, _: (e) => e })).toBe(EmailExists);
  });

  it("matchCode does not look inside a list", () => {
    expect(invalid.matchCode(unreachable, { "User.NameRequired": unreachable, _: String })).toBe(
      "Validation.Error",
    );
  });

  it("matchCode names a code that has no handler", () => {
    expect(complaint(() => failed.matchCode(unreachable, {} as never))).toBe(
      'TypeError: Expected a handler for User.EmailExists, or "_", but got undefined.',
    );
    expect(complaint(() => failed.matchCode(unreachable, { _: 409 } as never))).toMatch(/but got 409\.$/);
  });

  it("getValueOrDefault falls back for a failure only", () => {
    expect([ok(null).getValueOrDefault(1), failed.getValueOrDefault(1), failed.getValueOrDefault()]).toEqual([
      null,
      1,
      undefined,
    ]);
  });

  it("getValueOrElse asks its function for a failure only", () => {
    expect(ok(undefined).getValueOrElse(unreachable)).toBeUndefined();
    expect(failed.getValueOrElse((error) => error)).toBe(EmailExists);
  });

  it("may give a promise", async () => {
    expect(await ok(1).match(async (n) => n, unreachable)).toBe(1);
    expect(await failed.matchCode(unreachable, { _: async () => 2 })).toBe(2);
    expect(await failed.getValueOrElse(async () => 3)).toBe(3);
  });
});
