import { AsyncResult, Result, ValidationResult } from "@resultant/domain-abstractions";
import { complaint } from "../../../../errors/test/complaint";
import { deferred, rejection } from "../../deferred";
import { strayRejections } from "../../leaks";
import { AWKWARD_KEYS, Busy, EmailExists, failed, ok, unreachable } from "../../samples";

const boom = new Error("secret");
const explode = () => {
  throw boom;
};

describe("AsyncResult.from", () => {
  it.each([ok(1), failed])("takes a Result, a promise of one or an AsyncResult (%#)", async (result) => {
    expect(await AsyncResult.from(result)).toBe(result);
    expect(await AsyncResult.from(Promise.resolve(result))).toBe(result);
    expect(await AsyncResult.from(result.toAsync())).toBe(result);
  });

  it("does not catch", async () => {
    await expect(AsyncResult.from(Promise.reject(boom))).rejects.toBe(boom);
  });

  it("names AsyncResult.try for anything else", async () => {
    const message =
      "TypeError: Expected a Result or a promise of one (for other work, use AsyncResult.try), but got 1.";
    expect(complaint(() => AsyncResult.from(1 as never))).toBe(message);
    expect(await rejection(AsyncResult.from(Promise.resolve(1) as never))).toBe(message);
  });
});

describe("AsyncResult.try", () => {
  it("wraps a plain value and passes a Result on", async () => {
    expect(await AsyncResult.try(async () => 1, unreachable)).toStrictEqual(ok(1));
    expect(await AsyncResult.try(() => 1)).toStrictEqual(ok(1));
    expect(await AsyncResult.try(async () => failed, unreachable)).toBe(failed);
  });

  it.each([
    ["rejects", async () => explode()],
    ["throws before it returns a promise", explode],
  ])("fails when the function %s", async (_, fn) => {
    const { error } = await AsyncResult.try(fn);
    expect(error).toMatchObject({ code: "Error.Exception", expose: false });
    expect(error.cause).toBe(boom);
    expect(await AsyncResult.try(fn, () => Busy)).toStrictEqual(Result.failure(Busy.withCause(boom)));
  });

  it("treats an abort that is not the caller's as an ordinary exception", async () => {
    const { signal } = new AbortController();
    const result = await AsyncResult.try(() => AbortSignal.abort().throwIfAborted(), undefined, { signal });
    expect(result.error).toMatchObject({ code: "Error.Exception", cause: { name: "AbortError" } });
  });

  it("does not map what the function throws after a cancellation", async () => {
    const caller = new AbortController();
    const mapThrown = jest.fn(() => Busy);
    const cancelThenThrow = () => {
      caller.abort("stop");
      explode();
    };
    await expect(AsyncResult.try(cancelThenThrow, mapThrown, { signal: caller.signal })).rejects.toBe("stop");
    expect(mapThrown).not.toHaveBeenCalled();
  });

  it("rejects when mapThrown throws or gives no error", async () => {
    await expect(AsyncResult.try(() => Promise.reject(1), explode)).rejects.toBe(boom);
    expect(await rejection(AsyncResult.try(explode, () => "text" as never))).toMatch(
      /^TypeError: mapThrown must return a DomainError or undefined\. Expected a DomainError/,
    );
  });

  it("refuses a promise in place of the function", () => {
    expect(complaint(() => AsyncResult.try(Promise.resolve() as never))).toBe(
      "TypeError: Expected a function to try, but got a value of type Promise.",
    );
  });
});

describe.each(["combine", "collect"] as const)("AsyncResult.%s", (name) => {
  const join = AsyncResult[name] as typeof AsyncResult.combine;

  it("takes results, promises and AsyncResults, in an array or an object", async () => {
    const [a, b, c] = [ok(1), Promise.resolve(ok(2)), ok(3).toAsync()];
    expect(await join([a, b, c])).toStrictEqual(ok([1, 2, 3]));
    expect(await join({ a, b, c })).toStrictEqual(ok({ a: 1, b: 2, c: 3 }));
    expect(await join([])).toStrictEqual(ok([]));
  });

  it.each(AWKWARD_KEYS)("treats %s as an ordinary key", async (key) => {
    const { value } = await join({ [key]: ok(unreachable).toAsync() }).throwIfFailure();
    expect(Object.entries(value)).toEqual([[key, unreachable]]);
  });

  it("rejects with the first exception, and leaves no stray rejection of a later one", async () => {
    const late = deferred<Result>();
    const strays = await strayRejections(async () => {
      const joined = join([failed, late.promise, ok(1).mapAsync(explode)]);
      setImmediate(() => late.reject(new Error("late")));
      await expect(joined).rejects.toBe(boom);
    });
    expect(strays).toEqual([]);
  });

  it("refuses what holds no results", async () => {
    expect(() => join(failed.toAsync() as never)).toThrow("Expected an array or an object of Results");
    expect(await rejection(join([Promise.resolve(1)] as never))).toMatch(
      `TypeError: Expected a Result in ${name}`,
    );
  });
});

describe("failures that arrive out of order", () => {
  const slow = () => new Promise<Result<number>>((resolve) => setImmediate(resolve, failed));

  it("are combined in input order", async () => {
    expect(await AsyncResult.combine([slow(), Result.failure(Busy)])).toBe(failed);
  });

  it("are collected in input order, under their keys", async () => {
    expect(await AsyncResult.collect({ a: slow(), b: Result.failure(Busy) })).toStrictEqual(
      ValidationResult.withErrors([EmailExists.at("a"), Busy.at("b")]),
    );
  });
});

describe("AsyncResult.success and AsyncResult.failure", () => {
  it("start a chain, with an optional status", async () => {
    expect(await AsyncResult.success()).toStrictEqual(Result.success());
    expect(await AsyncResult.success(1, 201).map((n) => n + 1)).toStrictEqual(Result.created(2));
    expect(await AsyncResult.failure(Busy, 422).map(String)).toStrictEqual(Result.failure(Busy, 422));
  });

  it("throw at once for the arguments that Result's functions reject", () => {
    expect(() => AsyncResult.success(Busy)).toThrow("A success cannot hold the error");
    expect(() => AsyncResult.failure("text")).toThrow("Expected a DomainError");
  });
});

test("a mapThrown that returns a native error does not lose the exception", async () => {
  const thrown = new Error("real");
  const mistake = {
    name: "TypeError",
    message: expect.stringMatching(/^mapThrown must return/),
    cause: thrown,
  };
  await expect(
    AsyncResult.try(
      () => Promise.reject(thrown),
      () => new Error("old"),
    ),
  ).rejects.toMatchObject(mistake);
});

test.each(["combine", "collect"] as const)(
  "AsyncResult.%s waits for every item before it rejects",
  async (name) => {
    const steps: string[] = [];
    const slow = new Promise(setImmediate).then(() => Result.success(steps.push("slow")));
    await AsyncResult[name]([slow, Promise.reject(new Error("fast"))]).catch((thrown) =>
      steps.push(thrown.message),
    );
    expect(steps).toEqual(["slow", "fast"]);
  },
);
