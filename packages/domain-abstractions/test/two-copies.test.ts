import * as ours from "@resultant/domain-abstractions";
import { thrownBy } from "../../errors/test/complaint";
import { NameRequired, UserErrors } from "./samples";

let theirs!: typeof ours;
jest.isolateModules(() => {
  theirs = jest.requireActual("@resultant/domain-abstractions");
});

describe.each([
  ["this copy", ours, theirs],
  ["another copy", theirs, ours],
])("%s of the library", (_, home, away) => {
  const Errors = away.defineErrors("Away", {
    Gone: { category: "notFound", description: "Gone" },
    Over: { description: (n: number) => `Over ${n}` },
  });
  const success = away.Result.created(1, "/a").withMetadata("k", 1);
  const failure = away.Result.failure(Errors.Gone);
  const invalid = away.ValidationResult.withErrors([Errors.Gone, Errors.Over(1)]);

  it("has classes of its own", () => {
    expect(home.Result).not.toBe(away.Result);
    expect(home.DomainError).not.toBe(away.DomainError);
  });

  it("recognizes the other's instances", () => {
    const classes = [
      "Result",
      "Success",
      "Failure",
      "ValidationResult",
      "AsyncResult",
      "DomainError",
    ] as const;
    const classesOf = (value: unknown) => classes.filter((name) => value instanceof home[name]);
    expect(classesOf(success)).toEqual(["Result", "Success"]);
    expect(classesOf(failure)).toEqual(["Result", "Failure"]);
    expect(classesOf(invalid)).toEqual(["Result", "Failure", "ValidationResult"]);
    expect(classesOf(success.toAsync())).toEqual(["AsyncResult"]);
    expect(classesOf(Errors.Gone)).toEqual(["DomainError"]);
    expect(thrownBy(() => failure.throwIfFailure())).toBeInstanceOf(home.ResultError);
    expect(home.Result.isResult(success)).toBe(true);
  });

  it("finds the marks under the keys that every version shares", () => {
    expect(Reflect.get(success, Symbol.for("resultant.result"))).toBe(true);
    expect(Reflect.get(failure, Symbol.for("resultant.kind"))).toBe("failure");
  });

  it("chains the other's results, with their details", async () => {
    const chained = home.Result.accepted(0)
      .withMetadata("j", 0)
      .bind(() => success);
    expect(chained).toMatchObject({
      value: 1,
      status: { code: 201 },
      location: "/a",
      metadata: { j: 0, k: 1 },
    });
    expect(home.Result.combine([success, failure])).toBe(failure);
    expect(await home.AsyncResult.from(success.toAsync()).map((n) => n + 1)).toMatchObject({ value: 2 });
    expect(await home.traverse([1], () => failure)).toBe(failure);
    expect(
      home.Result.gen(function* () {
        yield* success;
        yield* failure;
      }),
    ).toBe(failure);
  });

  it("takes the other's errors, statuses and catalogs", () => {
    expect(
      home.Result.failure(Errors.Gone, away.ResultStatus.Gone).status.equals(home.ResultStatus.Gone),
    ).toBe(true);
    expect(home.DomainError.notFound("Away.Gone", "Gone").equals(Errors.Gone)).toBe(true);
    expect(home.listErrors([Errors, UserErrors])).toHaveLength(5);
    expect(
      home.Result.collect({ a: invalid, b: home.Result.failure(NameRequired) }).errors.map(String),
    ).toEqual(["Away.Gone", "Away.Over", "User.NameRequired"]);
    expect(home.deserialize(home.serialize(invalid), { errors: [Errors] }).error.equals(invalid.error)).toBe(
      true,
    );
  });

  it("applies its checks to them", () => {
    expect(() => home.Result.failure(away.DomainError.None)).toThrow("DomainError.None is not an error");
    expect(() => home.Result.success(Errors.Gone)).toThrow("A success cannot hold the error Away.Gone");
    expect(() => home.Result.success().map((): unknown => failure)).toThrow("Use bind");
  });
});
