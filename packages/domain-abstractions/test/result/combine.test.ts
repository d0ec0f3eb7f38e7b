import { Result, ValidationResult } from "@resultant/domain-abstractions";
import { complaint } from "../../../errors/test/complaint";
import { AWKWARD_KEYS, Busy, EmailExists, failed, NameRequired, ok } from "../samples";

const busy = Result.failure(Busy);

describe.each(["combine", "collect"] as const)("Result.%s", (name) => {
  const join = Result[name] as typeof Result.combine;

  it("gives the values in the shape that it was given", () => {
    expect(join([ok(1), Result.created("a"), Result.success()])).toStrictEqual(ok([1, "a", undefined]));
    expect(join({ n: ok(1), s: ok("a") })).toStrictEqual(ok({ n: 1, s: "a" }));
    expect(join(Object.assign(Object.create(null), { n: ok(1) }))).toStrictEqual(ok({ n: 1 }));
    expect(join([])).toStrictEqual(ok([]));
    expect(join({})).toStrictEqual(ok({}));
  });

  it.each([...AWKWARD_KEYS, "length"])("treats %s as an ordinary key", (key) => {
    const { value } = join({ [key]: ok({ n: 1 }) }).throwIfFailure();
    expect(Object.entries(value)).toEqual([[key, { n: 1 }]]);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  });

  it.each([
    [undefined, "undefined"],
    [new Set([failed]), "a value of type Set"],
    [new Map([["a", failed]]), "a value of type Map"],
    [Promise.resolve([failed]), "a value of type Promise"],
    [failed, "a value of type failure"],
  ])("refuses what is neither an array nor an object of results (%#)", (given, got) => {
    expect(complaint(() => join(given as never))).toBe(
      `TypeError: Expected an array or an object of Results, but got ${got}.`,
    );
  });

  it.each([
    [[ok(1), 2], "2"],
    [{ a: null }, "null"],
    [Array(1), "undefined"],
    [[{ isSuccess: true, isFailure: false, value: 1 }], "a value of type Object"],
  ])("refuses an item that is no Result (%#)", (given, got) => {
    expect(complaint(() => join(given as never))).toBe(
      `TypeError: Expected a Result in ${name} (see Result.success, Result.failure), but got ${got}.`,
    );
  });

  it.each([300_000, 1_000_000])("joins %i successes", (length) => {
    const { value } = join(Array.from({ length }, (_, index) => ok(index))).throwIfFailure();
    expect([value.length, value.every((n, index) => n === index)]).toEqual([length, true]);
  });
});

describe("Result.combine", () => {
  it("gives the first failure itself", () => {
    expect(Result.combine([ok(1), failed, busy])).toBe(failed);
    expect(Result.combine({ a: ok(1), b: busy, c: failed })).toBe(busy);
  });
});

describe("Result.collect", () => {
  it("lists every error in order, even a single one", () => {
    expect(Result.collect([busy, ok(1), failed])).toStrictEqual(
      ValidationResult.withErrors([Busy, EmailExists]),
    );
    expect(Result.collect([failed])).toStrictEqual(ValidationResult.withErrors([EmailExists]));
  });

  it("prefixes each path with its key, through nested objects", () => {
    const address = Result.collect({ zip: ok(1), city: Result.failure(NameRequired) });
    const items = Result.collect([Result.failure(NameRequired.at(0, "sku"))]);
    expect(Result.collect({ address, items, email: failed }).errors).toStrictEqual([
      NameRequired.at("address", "city"),
      NameRequired.at("items", 0, "sku"),
      EmailExists.at("email"),
    ]);
  });

  it.each(AWKWARD_KEYS)("takes %s into a path", (key) => {
    expect(Result.collect({ [key]: failed }).errors).toStrictEqual([EmailExists.at(key)]);
  });

  it("lists a million errors, also from a nested list", () => {
    const inner = Result.collect(Array<Result<number>>(1_000_000).fill(failed));
    const { errors } = Result.collect([inner, busy]);
    expect([errors.length, errors[0], errors.at(-1)]).toEqual([1_000_001, EmailExists, Busy]);
  });
});

describe("Result.partition", () => {
  it("splits any iterable into values and errors, in order", () => {
    const results = [ok(1), failed, ok(2), busy];
    const split = { values: [1, 2], errors: [EmailExists, Busy] };
    expect(Result.partition(results)).toStrictEqual(split);
    expect(Result.partition(new Set(results).values())).toStrictEqual(split);
    expect(Result.partition([])).toStrictEqual({ values: [], errors: [] });
  });

  it("splits a million results", () => {
    const { values, errors } = Result.partition(
      Array.from({ length: 1e6 }, (_, i) => (i % 4 ? ok(i) : failed)),
    );
    expect([values.length, errors.length]).toEqual([750_000, 250_000]);
  });

  it.each([
    ["ab", '"ab"'],
    [null, "null"],
    [{ a: failed }, "a value of type Object"],
    [failed, "a value of type failure"],
  ])("refuses what is no list (%#)", (given, got) => {
    expect(complaint(() => Result.partition(given as never))).toBe(
      `TypeError: Expected an array or another iterable, but got ${got}.`,
    );
  });

  it("refuses an item that is no Result", () => {
    expect(() => Result.partition([1] as never)).toThrow("Expected a Result in partition");
  });
});
