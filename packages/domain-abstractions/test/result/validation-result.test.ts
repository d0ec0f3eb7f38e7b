import { DomainError, Failure, Result, ResultStatus, ValidationResult } from "@resultant/domain-abstractions";
import { complaint } from "../../../errors/test/complaint";
import { AWKWARD_KEYS, Broken, Busy, EmailExists, failed, NameRequired, ok } from "../samples";

const list = (...errors: DomainError[]) => ValidationResult.withErrors(errors);

describe("a ValidationResult", () => {
  const invalid = list(NameRequired.at("name"), EmailExists);

  it("is a Failure whose error holds the list", () => {
    expect([ValidationResult, Failure, Result].every((type) => invalid instanceof type)).toBe(true);
    expect(invalid.error).toBeInstanceOf(DomainError);
    expect(invalid.error).toMatchObject({
      code: "Validation.Error",
      description: "One or more validation errors occurred",
      category: "validation",
      errors: [NameRequired.at("name"), EmailExists],
      omitted: 0,
    });
    expect(invalid.errors).toBe(invalid.error.errors);
  });

  it("is not any other result, even one with its code", () => {
    const namesake = Result.failure(DomainError.validation("Validation.Error", "Mine"));
    expect([failed, ok(1), namesake, null].some((value) => value instanceof ValidationResult)).toBe(false);
    expect(namesake.errors).toEqual([namesake.error]);
  });

  it("loses nothing when its error is rewrapped", () => {
    expect(Result.failure(invalid.error)).toStrictEqual(invalid);
    expect(Result.create(false, invalid.error).errors).toBe(invalid.errors);
    expect(Result.notFound(invalid.error.withCause("why")).errors).toBe(invalid.errors);
  });

  it("is flat and in order, and keeps duplicates", () => {
    expect(list(Busy, list(NameRequired, list(Busy).error).error, EmailExists).errors).toEqual([
      Busy,
      NameRequired,
      Busy,
      EmailExists,
    ]);
  });

  it("does not change with the array that it was given", () => {
    const given = [NameRequired];
    const { error } = ValidationResult.withErrors(given);
    given.pop();
    expect(error.errors).toEqual([NameRequired]);
    expect([error, error.errors, error.at("a").errors].every(Object.isFrozen)).toBe(true);
  });

  it.each([
    [[EmailExists, EmailExists], 409],
    [[Busy, Busy], 503],
    [[EmailExists, DomainError.notFound("A.B", "")], 400],
    [[EmailExists, Busy], 500],
    [[Busy, DomainError.timeout("A.B", "")], 500],
  ])("has the shared status, else 500 with a server error, else 400 (%#)", (errors, status) => {
    expect(list(...errors).status).toBe(ResultStatus.fromCode(status));
  });

  it("is transient only if every error is", () => {
    expect([list(Busy, Busy).error.transient, list(Busy, NameRequired).error.transient]).toEqual([
      true,
      false,
    ]);
  });

  it.each<[() => unknown, string]>([
    [() => list(), "A ValidationResult needs at least one error. If there are none, use Result.success."],
    [
      () => list(DomainError.None),
      "DomainError.None is not an error, so a failure cannot hold it. Use Result.success.",
    ],
    [
      () => list(NameRequired, "Required" as never),
      'Expected a DomainError (see defineErrors and DomainError.fromException), but got "Required".',
    ],
    [
      () => ValidationResult.withErrors(Busy as never),
      "Expected an array of errors, but got a value of type error.",
    ],
    [
      () => new ValidationResult(Busy as never),
      "Expected a list (use ValidationResult.withErrors), but got a value of type error.",
    ],
  ])("refuses a misuse, and says what to do (%#)", (act, message) => {
    expect(complaint(act)).toBe(`TypeError: ${message}`);
  });
});

describe("byField", () => {
  it('groups messages by dotted path, with "" for the whole', () => {
    const invalid = list(
      NameRequired.at("address", "city"),
      NameRequired.at("items", 0, "sku"),
      EmailExists.at("address", "city"),
      EmailExists,
    );
    expect(invalid.byField()).toStrictEqual({
      "address.city": ["A name is required", "That email is already registered"],
      "items.0.sku": ["A name is required"],
      "": ["That email is already registered"],
    });
  });

  it("masks a hidden error", () => {
    expect(list(Busy.at("a")).withStatus(400).byField()).toEqual({ a: ["Service Unavailable"] });
  });

  it("works on a single failure", () => {
    expect(Result.failure(NameRequired.at("name")).byField()).toEqual({ name: ["A name is required"] });
  });

  it.each(AWKWARD_KEYS)("treats %s as an ordinary field", (key) => {
    const fields = list(NameRequired.at(key), NameRequired.at(key)).byField();
    expect(Object.entries(fields)).toEqual([[key, ["A name is required", "A name is required"]]]);
    expect(Object.getPrototypeOf(fields)).toBe(Object.prototype);
  });
});

describe("the error of a list", () => {
  const { error } = list(NameRequired.at("a"), EmailExists);

  it("passes at on to its members", () => {
    expect(error.at("form", 0).errors.map(({ path }) => path)).toEqual([
      ["form", 0, "a"],
      ["form", 0],
    ]);
  });

  it("equals a list of equal members in the same order", () => {
    expect(error.equals(list(NameRequired.at("a"), EmailExists).error)).toBe(true);
    const others = [
      list(NameRequired.at("b"), EmailExists).error,
      list(EmailExists, NameRequired.at("a")).error,
      list(NameRequired.at("a"), EmailExists, EmailExists).error,
      Result.failure(error, 422).error,
      undefined,
    ];
    expect(others.some((other) => error.equals(other))).toBe(false);
  });

  it("judges each member by itself in JSON", () => {
    const members = [NameRequired, Broken({ table: "secret" })];
    const json = list(...members).error.toJSON();
    expect(json).toStrictEqual({
      code: "Validation.Error",
      description: "One or more validation errors occurred",
      category: "validation",
      status: 500,
      expose: true,
      transient: false,
      errors: members.map((member) => member.toJSON()),
    });
    expect(JSON.stringify(json)).not.toContain("secret");
  });

  it("lists 1,000 members in JSON and counts the rest", () => {
    const { errors, omitted } = list(...Array(1002).fill(NameRequired)).error.toJSON();
    expect([errors?.length, omitted]).toEqual([1000, 2]);
  });
});
