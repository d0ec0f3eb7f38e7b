import { defineErrors, DomainError, listErrors, ResultStatus } from "@resultant/errors";
import { createSampleErrors } from "@resultant/errors/internal";
import { complaint } from "./complaint";

const UserErrors = defineErrors("User", {
  Busy: { category: "unavailable", description: "Try later", title: "Busy", numericCode: 7 },
  NotFound: { category: "notFound", description: (d: { id: string }) => `No ${d.id}`, example: { id: "1" } },
  TooOld: { description: (d: { age: number }) => `${d.age} is too old` },
});

describe("listErrors", () => {
  it("describes a constant", () => {
    expect(listErrors([UserErrors.Busy])).toStrictEqual([
      {
        code: "User.Busy",
        category: "unavailable",
        status: ResultStatus.ServiceUnavailable,
        expose: false,
        transient: true,
        title: "Busy",
        numericCode: 7,
        description: "Try later",
        hasData: false,
        example: undefined,
      },
    ]);
  });

  it("describes a factory by its example, and does not run one that has none", () => {
    expect(listErrors([UserErrors.NotFound, UserErrors.TooOld])).toMatchObject([
      { status: ResultStatus.NotFound, hasData: true, example: { id: "1" }, description: "No 1" },
      { status: ResultStatus.BadRequest, hasData: true, example: undefined, description: undefined },
    ]);
  });

  it("lists catalogs and single entries in order, once each, frozen", () => {
    const listed = listErrors([UserErrors.TooOld, UserErrors, DomainError.NullValue, UserErrors]);
    expect(listed.map(({ code }) => code)).toEqual([
      "User.TooOld",
      "User.Busy",
      "User.NotFound",
      "Error.NullValue",
    ]);
    expect(listed.every(Object.isFrozen)).toBe(true);
    expect(listErrors([])).toEqual([]);
  });

  it("lists entries whose names are members of an error or of every object", () => {
    const entry = { description: "" };
    const catalog = defineErrors("A", { code: entry, ["__proto__"]: entry, constructor: entry });
    expect(listErrors([catalog]).map(({ code }) => code)).toEqual(["A.code", "A.__proto__", "A.constructor"]);
  });

  it("throws when two different declarations share a code", () => {
    const Others = defineErrors("User", { NotFound: { description: "Gone" } });
    expect(complaint(() => listErrors([UserErrors, Others]))).toBe(
      "TypeError: Two different errors have the code User.NotFound. Rename one of them.",
    );
  });

  it.each([
    [UserErrors, "an array of catalogs and entries, like [UserErrors], but got a value of type Object"],
    [["User.Busy"], 'a catalog from defineErrors, or one entry, but got "User.Busy"'],
    [[undefined], "a catalog from defineErrors, or one entry, but got undefined"],
    [[[UserErrors.Busy]], "a catalog from defineErrors, or one entry, but got a value of type Array"],
    [[{ ...UserErrors, A: 1 }], "a catalog from defineErrors, or one entry, but got a value of type Object"],
  ])("refuses sources that are not an array of catalogs and entries (%#)", (sources, message) => {
    expect(complaint(() => listErrors(sources as never))).toBe(`TypeError: Expected ${message}.`);
  });
});

describe("sampleErrors", () => {
  it("gives each constant, and each factory's error for its example, once", () => {
    const Errors = defineErrors("A", {
      Constant: { description: "Text" },
      Made: { description: (n: number) => `Got ${n}`, example: 7 },
    });
    expect(createSampleErrors([Errors, Errors.Made])).toStrictEqual([Errors.Constant, Errors.Made(7)]);
  });
});
