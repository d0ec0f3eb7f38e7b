import { DomainError, Result, ValidationResult } from "@resultant/domain-abstractions";
import { Broken, NameRequired, NotFound } from "./samples";

describe.each<[string, (n: number) => unknown]>([
  ["values", (n) => Result.success(n)],
  ["nested values", (n) => Result.success({ list: [Result.success(n)] })],
  ["statuses", (n) => Result.success(0, 200 + n)],
  ["locations", (n) => Result.created(0, `/${n}`)],
  ["metadata of a success", (n) => Result.success().withMetadata("k", n)],
  ["outcomes", (n) => (n === 1 ? Result.success() : Result.failure(NameRequired))],
  ["codes", (n) => Result.failure(new DomainError(`A.B${n}` as string, ""))],
  ["descriptions", (n) => Result.notFound(`${n}`)],
  ["hidden descriptions", (n) => Result.failure(DomainError.internal("A.B", `${n}`))],
  ["data", (n) => Result.failure(new DomainError("A.B", "", { data: { n } }))],
  ["a catalog's data", (n) => Result.failure(NotFound({ id: `${n}` }))],
  ["hidden data", (n) => Result.failure(Broken({ table: `${n}` }))],
  ["causes", (n) => Result.failure(NameRequired.withCause(n))],
  ["paths", (n) => Result.failure(NameRequired.at(n))],
  ["statuses of a failure", (n) => Result.failure(NameRequired, 400 + n)],
  ["metadata of a failure", (n) => Result.failure(NameRequired).withMetadata("k", n)],
  ["members of a list", (n) => ValidationResult.withErrors([NameRequired, NameRequired.at(n)])],
])("Jest, comparing %s,", (_, make) => {
  it("finds identical results equal", () => {
    expect(make(1)).toEqual(make(1));
    expect(make(1)).toStrictEqual(make(1));
  });

  it("finds different results unequal", () => {
    expect(make(1)).not.toEqual(make(2));
    expect(make(2)).not.toStrictEqual(make(1));
  });
});

describe("Jest", () => {
  it("finds results equal however they came about", () => {
    expect(Result.noContent().map(() => 1)).toStrictEqual(Result.success(1));
    expect(Result.success(1).withStatus(201)).toStrictEqual(Result.created(1));
    expect(Result.failure(NameRequired, 400)).toStrictEqual(Result.create(false, NameRequired));
  });

  it.each<[string, unknown]>([
    ["a failure", Result.notFound("actual")],
    ["a hidden failure", Result.failure(DomainError.internal("A.B", "actual"))],
    ["a list", ValidationResult.withErrors([NameRequired.at("actual")])],
    ["a success", Result.success("actual")],
    ["a value that JSON cannot carry", Result.success(new Set(["actual"]))],
  ])("prints a diff when %s does not match, and does not trip over a failure's value", (_, actual) => {
    const wanted = Result.failure(DomainError.internal("A.B", "wanted"));
    expect(() => expect(actual).toEqual(wanted)).toThrow(/Expected[^]*Received[^]*actual/);
    expect(() => expect([actual]).toStrictEqual([wanted])).toThrow(/Expected[^]*Received[^]*actual/);
  });
});

describe("the iterator behind yield*", () => {
  it("ends", () => {
    const failure = Result.failure(NameRequired);
    const steps = failure[Symbol.iterator]();
    expect(steps.next().value).toBe(failure);
    expect(steps.next()).toEqual({ done: true, value: undefined });
    expect([...Result.success(1)]).toEqual([]);
  });

  it.each([Result.success(1), Result.failure(NameRequired)])("cannot be drained as a list (%#)", (result) => {
    expect(() => Array.from(result[Symbol.iterator]() as never)).toThrow(
      "A Result cannot be iterated or sent as a list",
    );
  });
});
