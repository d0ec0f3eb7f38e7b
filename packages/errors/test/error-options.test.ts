import { DomainError, ResultStatus } from "@resultant/errors";
import { complaint } from "./complaint";

const CATEGORY =
  "a category for A.B (general, validation, unauthorized, forbidden, notFound, conflict, rateLimited, " +
  "internal, unexpected, unavailable, timeout)";

describe("the options of an error", () => {
  it("take a status as a number or a ResultStatus", () => {
    const custom = ResultStatus.custom(499, "Closed");
    expect(new DomainError("A.B", "", { status: 422 }).status).toBe(ResultStatus.UnprocessableContent);
    expect(new DomainError("A.B", "", { status: custom }).status).toBe(custom);
  });

  it("copy the path", () => {
    const path = ["a"];
    const error = new DomainError("A.B", "", { path });
    path.push("b");
    expect(error.path).toEqual(["a"]);
  });

  it("read undefined as not given", () => {
    const options = { category: undefined, status: undefined, expose: undefined, path: undefined };
    expect(new DomainError("A.B", "", options)).toStrictEqual(new DomainError("A.B", ""));
  });

  it.each([
    [null, "an options object for A.B, but got null"],
    [404, "an options object for A.B, but got 404"],
    [{ category: "missing" }, `${CATEGORY}, but got "missing"`],
    [{ category: "constructor" }, `${CATEGORY}, but got "constructor"`],
    [{ category: "__proto__" }, `${CATEGORY}, but got "__proto__"`],
    [{ category: ["unexpected"] }, `${CATEGORY}, but got a value of type Array`],
    [{ status: 399 }, "a status from 400 to 599 for an error, but got 399"],
    [{ status: ResultStatus.Ok }, "a status from 400 to 599 for an error, but got 200"],
    [{ expose: "no" }, 'a boolean as expose of A.B, but got "no"'],
    [{ transient: 1 }, "a boolean as transient of A.B, but got 1"],
    [{ title: null }, "a string as title of A.B, but got null"],
    [{ numericCode: "1" }, 'a number as numericCode of A.B, but got "1"'],
    [{ numericCode: NaN }, "a number as numericCode of A.B, but got NaN"],
    [{ path: "a.b" }, 'a path like ["items", 0], but got "a.b"'],
    [{ path: ["a", null] }, "a string or number in a path, but got null"],
    [{ path: [NaN] }, "a string or number in a path, but got NaN"],
  ])("may not be %p", (options, message) => {
    expect(complaint(() => new DomainError("A.B", "", options as never))).toBe(
      `TypeError: Expected ${message}.`,
    );
  });

  it("may not have a status above 599", () => {
    expect(() => new DomainError("A.B", "", { status: 600 })).toThrow(RangeError);
  });

  it("come after a description, which is a string", () => {
    expect(complaint(() => new DomainError("A.B", (() => "secret") as never))).toBe(
      "TypeError: Expected a description for A.B, but got a value of type Function.",
    );
  });
});
