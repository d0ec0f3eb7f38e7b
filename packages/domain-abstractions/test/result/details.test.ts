import { Result, ResultStatus, ValidationResult } from "@resultant/domain-abstractions";
import { complaint } from "../../../errors/test/complaint";
import { AWKWARD_KEYS, Busy, EmailExists, failed, ok } from "../samples";

const detailsOf = (result: Result<unknown>) => [result.status.code, result.location, result.metadata];
const isNumber = (value: unknown) => typeof value === "number";
const anything = (value: unknown): value is unknown => value !== anything;

describe("a success's status, location and metadata", () => {
  const created = Result.created(1, "/a").withMetadata("k", 1);

  it("survive every step", () => {
    const ended = created
      .map((n) => n + 1)
      .bind((n) => ok(n + 1))
      .ensure(() => true, Busy)
      .failIf(() => false, Busy)
      .check(() => ok(0))
      .tap(() => 0)
      .recover(() => 0);
    expect(ended).toStrictEqual(Result.created(3, "/a").withMetadata("k", 1));
  });

  it("give way, one by one, to what a later result sets", () => {
    expect(detailsOf(created.bind(() => Result.success(2, 200)))).toEqual([200, "/a", { k: 1 }]);
    expect(detailsOf(created.bind(() => Result.accepted(2, "/b")))).toEqual([202, "/b", { k: 1 }]);
    expect(detailsOf(created.bind(() => ok(2).withMetadata("k", 2)))).toEqual([201, "/a", { k: 2 }]);
    expect(detailsOf(created.bind(() => ok(2).withMetadata("j", 2)))).toEqual([201, "/a", { k: 1, j: 2 }]);
    expect(detailsOf(Result.created().bind(() => ok(2).withMetadata("j", 2)))).toEqual([
      201,
      undefined,
      { j: 2 },
    ]);
    expect(detailsOf(ok(1).withMetadata("k", 1).map(String))).toEqual([200, undefined, { k: 1 }]);
  });

  it("leave a later failure as it is", () => {
    expect(created.bind(() => failed)).toBe(failed);
  });

  it.each([204, 205])("lose a %i once there is a value", (status) => {
    const empty = Result.success(undefined, status).withMetadata("k", 1);
    expect(empty.map(() => null)).toStrictEqual(ok(null).withMetadata("k", 1));
    expect(empty.bind(() => ok(0))).toStrictEqual(ok(0).withMetadata("k", 1));
    expect(empty.map(() => undefined)).toStrictEqual(empty);
    expect(empty.bind(() => Result.created(1)).status.code).toBe(201);
  });
});

describe("withStatus", () => {
  it("changes only the status of a success", () => {
    const created = Result.created(1, "/a").withMetadata("k", 1);
    expect(created.withStatus(ResultStatus.Accepted)).toStrictEqual(
      Result.accepted(1, "/a").withMetadata("k", 1),
    );
    expect(created.status.code).toBe(201);
  });

  it("changes only the status of a failure, on a copy of its error", () => {
    expect(failed.withMetadata("k", 1).withStatus(400)).toStrictEqual(
      Result.failure(EmailExists, 400).withMetadata("k", 1),
    );
    expect(failed.status.code).toBe(409);
  });

  it("keeps a list whole", () => {
    const invalid = ValidationResult.withErrors([EmailExists, Busy]);
    expect(invalid.withStatus(422)).toStrictEqual(new ValidationResult(invalid.error, 422));
    expect(invalid.withStatus(422).errors).toEqual([EmailExists, Busy]);
  });

  it("passes a failure through when the status is a success's", () => {
    expect(failed.withStatus(399)).toBe(failed);
  });

  it("refuses a failure's status on a success, and what is no status on either", () => {
    expect(complaint(() => ok(1).withStatus(400))).toBe(
      "TypeError: Expected a status below 400 for a success (use Result.failure), but got 400.",
    );
    for (const result of [ok(1), failed]) {
      expect(() => result.withStatus(99)).toThrow(RangeError);
      expect(() => result.withStatus(undefined as never)).toThrow("Expected a status from 200 to 599");
    }
  });
});

describe.each([
  ["a success", ok(1)],
  ["a failure", failed],
  ["a list", ValidationResult.withErrors([Busy]) as Result],
])("the metadata of %s", (_, result: Result<unknown>) => {
  it("is added to a copy, where the last value of a key wins", () => {
    const noted = result.withMetadata("a", 1).withMetadata("b", 2).withMetadata("a", 3);
    expect(noted.metadata).toEqual({ a: 3, b: 2 });
    expect(noted.error).toBe(result.error);
    expect(noted.constructor).toBe(result.constructor);
    expect(result.metadata).toEqual({});
  });

  it("is read through a guard", () => {
    const noted = result.withMetadata("n", 0).withMetadata("s", "text");
    expect(["n", "s", "none"].map((key) => noted.getMetadata(key, isNumber))).toEqual([
      0,
      undefined,
      undefined,
    ]);
  });

  it.each(AWKWARD_KEYS)("treats %s as an ordinary key", (key) => {
    expect(result.getMetadata(key, anything)).toBeUndefined();
    const noted = result.withMetadata(key, { n: 1 }).withMetadata("next", 2).map(String);
    expect(noted.getMetadata(key, anything)).toEqual({ n: 1 });
    expect(Object.keys(noted.metadata)).toEqual([key, "next"]);
  });

  it("needs a string as its key", () => {
    expect(complaint(() => result.withMetadata({ k: 1 } as never, undefined))).toBe(
      "TypeError: Expected a metadata key as a string, but got a value of type Object.",
    );
  });
});
