import { runInNewContext } from "node:vm";
import { defineErrors, AsyncResult, Result, retry } from "@resultant/domain-abstractions";
import { complaint } from "../../../errors/test/complaint";
import { strayRejections } from "../leaks";
import { Busy, failed, ok } from "../samples";

describe.each<[string, string, (callback: never) => unknown]>([
  ["map", "mapAsync", (f) => ok(1).map(f)],
  ["bind", "bindAsync", (f) => ok(1).bind(f)],
  ["tap", "tapAsync", (f) => ok(1).tap(f)],
  ["ensure", "ensureAsync", (f) => ok(1).ensure(f, Busy)],
  ["failIf", "toAsync().failIf", (f) => ok(1).failIf(f, Busy)],
  ["check", "toAsync().check", (f) => ok(1).check(f)],
  ["tapError", "toAsync().tapError", (f) => failed.tapError(f)],
  ["mapError", "toAsync().mapError", (f) => failed.mapError(f)],
  ["recover", "toAsync().recover", (f) => failed.recover(f)],
  ["recoverFrom", "toAsync().recoverFrom", (f) => failed.recoverFrom("User.EmailExists", f)],
  ["combine", "AsyncResult.combine", (f: () => never) => Result.combine([f()])],
  ["collect", "AsyncResult.collect", (f: () => never) => Result.collect({ a: f() })],
  ["partition", "await", (f: () => never) => Result.partition([f()])],
])("%s, given a promise,", (method, instead, run) => {
  const message = `TypeError: ${method} cannot wait for a promise. Use ${instead}.`;

  it.each([
    ["a promise", () => Promise.reject(new Error("late"))],
    ["a promise from another realm", () => runInNewContext("Promise.reject(1)")],
    ["an AsyncResult", () => AsyncResult.from(Promise.reject(new Error("late")))],
  ])(`names ${instead}, and leaves no stray rejection of %s`, async (_, callback) => {
    const strays = await strayRejections(() => expect(complaint(() => run(callback as never))).toBe(message));
    expect(strays).toEqual([]);
  });

  it("does not start a lazy query", () => {
    const query = { then: jest.fn() };
    expect(complaint(() => run((() => query) as never))).toBe(message);
    expect(query.then).not.toHaveBeenCalled();
  });
});

describe("a Result where a plain value is due", () => {
  it.each<[string, string, (callback: never) => unknown]>([
    ["map", "bind", (f) => ok(1).map(f)],
    ["tap", "check", (f) => ok(1).tap(f)],
    ["ensure", "check", (f) => ok(1).ensure(f, Busy)],
    ["failIf", "check", (f) => ok(1).failIf(f, Busy)],
    ["tapError", "recover", (f) => failed.tapError(f)],
  ])("makes %s name %s", (method, instead, run) => {
    for (const returned of [ok(1), failed]) {
      expect(complaint(() => run((() => returned) as never))).toBe(
        `TypeError: ${method} would ignore the failure of the Result it was given. Use ${instead}.`,
      );
    }
  });
});

describe("a plain value where a Result is due", () => {
  it("makes bind name map", () => {
    expect(complaint(() => ok(1).bind((n) => n as never))).toBe(
      "TypeError: Expected a Result in bind (use map for a plain value), but got 1.",
    );
    expect(complaint(() => Result.created().bind(() => undefined as never))).toMatch(
      /use map.*got undefined/,
    );
  });

  it("makes check name the ways to make one", () => {
    expect(complaint(() => ok(1).check(() => true as never))).toBe(
      "TypeError: Expected a Result in check (see Result.success, Result.failure), but got true.",
    );
  });
});

describe("an error where a value is due", () => {
  it("never becomes a success", () => {
    const message = "TypeError: A success cannot hold the error Store.Busy. Use Result.failure.";
    expect(complaint(() => ok(1).map(() => Busy))).toBe(message);
    expect(complaint(() => failed.recover(() => Busy))).toBe(message);
    expect(complaint(() => Result.try(() => Busy))).toBe(message);
  });
});

describe("something else where an error is due", () => {
  it("is refused by mapError", () => {
    expect(complaint(() => failed.mapError((e) => e.description as never))).toMatch(
      /^TypeError: Expected a DomainError/,
    );
  });

  it("leaves no stray rejection when it is a promise", async () => {
    const error = () => Promise.reject(new Error("late")) as never;
    const strays = await strayRejections(() => {
      expect(complaint(() => Result.create(false, error))).toMatch(/Expected a DomainError.*type Promise/);
    });
    expect(strays).toEqual([]);
  });
});

describe("a truthy answer that stands for a refusal never lets anything pass", () => {
  const answers: [string, never][] = [
    ["an error", Busy as never],
    ["a failure", Result.failure(Busy) as never],
  ];

  it.each(answers)("%s is a TypeError where a condition is due", async (_, answer) => {
    const noted = Result.success(1).withMetadata("key", 1);
    expect(() => noted.ensure(() => answer, Busy)).toThrow(TypeError);
    expect(() => Result.create(answer, Busy)).toThrow(TypeError);
    expect(() => noted.getMetadata("key", (() => answer) as never)).toThrow(TypeError);
    await expect(noted.ensureAsync(async () => answer, Busy)).rejects.toThrow(TypeError);
  });

  it("a Result from retry's when is a TypeError, and the work is not done again", async () => {
    const work = jest.fn(() => Result.failure(Busy));
    await expect(retry(work, { when: async () => Result.success(false) as never })).rejects.toThrow(
      "Expected true or false from when",
    );
    expect(work).toHaveBeenCalledTimes(1);
  });
});

test("a catalog's factory that is returned in place of a failure does not become a success", () => {
  const { NotFound } = defineErrors("Order", { NotFound: { description: (id: string) => id } });
  expect(() => Result.notFound().recover(() => NotFound)).toThrow(
    "A success cannot hold a catalog's factory",
  );
  expect(() => Result.try(() => NotFound)).toThrow("A success cannot hold a catalog's factory");
});
