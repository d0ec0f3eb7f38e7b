import { DomainError } from "@resultant/errors";

describe.each([
  ["general", 400, true, false],
  ["validation", 400, true, false],
  ["unauthorized", 401, true, false],
  ["forbidden", 403, true, false],
  ["notFound", 404, true, false],
  ["conflict", 409, true, false],
  ["rateLimited", 429, true, true],
  ["internal", 500, false, false],
  ["unexpected", 500, false, false],
  ["unavailable", 503, false, true],
  ["timeout", 504, false, true],
] as const)("the category %s", (category, code, expose, transient) => {
  it(`has status ${code}, expose ${expose} and transient ${transient}`, () => {
    expect(new DomainError("A.B", "Text", { category })).toMatchObject({
      category,
      status: { code },
      expose,
      transient,
    });
  });

  it("has a factory that passes the other options on", () => {
    expect(DomainError[category]("A.B", "Text", { data: 1, title: "T" })).toStrictEqual(
      new DomainError("A.B", "Text", { category, data: 1, title: "T" }),
    );
  });

  it("lets transient be overridden", () => {
    expect(DomainError[category]("A.B", "", { transient: !transient }).transient).toBe(!transient);
  });
});

describe("expose", () => {
  it("follows the status that the error is made with", () => {
    expect(DomainError.internal("A.B", "", { status: 499 }).expose).toBe(true);
    expect(DomainError.notFound("A.B", "", { status: 500 }).expose).toBe(false);
  });

  it("can be set either way", () => {
    expect(DomainError.internal("A.B", "", { expose: true }).expose).toBe(true);
    expect(DomainError.notFound("A.B", "", { expose: false }).expose).toBe(false);
  });

  it("never holds for an unexpected error", () => {
    expect(DomainError.unexpected("A.B", "", { status: 400 }).expose).toBe(false);
    expect(DomainError.unexpected("A.B", "", { expose: true }).expose).toBe(false);
  });
});
