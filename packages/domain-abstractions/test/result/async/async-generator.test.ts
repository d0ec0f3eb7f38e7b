/* eslint-disable require-yield -- some of these generators only return */
import { AsyncResult, Result } from "@resultant/domain-abstractions";
import { complaint } from "../../../../errors/test/complaint";
import { rejection } from "../../deferred";
import { strayRejections, turn } from "../../leaks";
import { Busy, failed, ok, unreachable } from "../../samples";

const bug = new Error("bug");
const explode = () => {
  throw bug;
};

describe.each<[string, typeof AsyncResult.gen, string]>([
  ["AsyncResult.gen", AsyncResult.gen, "an async generator function (async function*)"],
  [
    "AsyncResult.fn",
    (body) => AsyncResult.fn(body as never)() as never,
    "an async function or an async generator function",
  ],
])("%s", (_, run, expectedBody) => {
  it("takes Results, AsyncResults and awaited promises, and can be chained", async () => {
    const chain = run(async function* () {
      return [yield* ok(1), yield* ok(2).toAsync(), yield* await Promise.resolve(ok(3))];
    });
    expect(await chain.map((values) => values.join())).toStrictEqual(ok("1,2,3"));
  });

  it.each([Result.created(1), failed])(
    "passes on a Result or an AsyncResult that is returned (%#)",
    async (result) => {
      for (const returned of [result, result.toAsync()]) {
        expect(
          await run(async function* () {
            return returned;
          }),
        ).toBe(result);
      }
    },
  );

  it.each([
    ["a Result", () => failed],
    ["an AsyncResult", () => failed.toAsync()],
  ])("stops at %s that failed, and waits for every finally block", async (_, step) => {
    const ran: string[] = [];
    const result = await run(async function* () {
      try {
        try {
          yield* step();
          unreachable();
        } finally {
          ran.push(yield* ok("inner").toAsync());
          yield* Result.failure(Busy).toAsync();
          ran.push("past a failure");
        }
      } finally {
        await turn();
        ran.push("outer");
      }
    });
    expect(result).toBe(failed);
    expect(ran).toEqual(["inner", "outer"]);
  });

  it("rejects when a step or a finally block throws, with no stray rejection", async () => {
    async function* inStep() {
      yield* ok(1).mapAsync(explode);
    }
    async function* inFinally() {
      try {
        yield* failed;
      } finally {
        explode();
      }
    }
    const strays = await strayRejections(async () => {
      await expect(run(inStep)).rejects.toBe(bug);
      await expect(run(inFinally)).rejects.toBe(bug);
    });
    expect(strays).toEqual([]);
  });

  it("lets the body catch a step's exception", async () => {
    const result = await run(async function* () {
      try {
        return yield* ok(1).mapAsync(explode);
      } catch (thrown) {
        return thrown === bug;
      }
    });
    expect(result).toStrictEqual(ok(true));
  });

  const ASYNC = `Expected ${expectedBody}, but got`;

  it.each<[unknown, string]>([
    [null, "Expected a generator function, but got null."],
    [() => undefined, `${ASYNC} undefined.`],
    [function* () {}, `${ASYNC} a value of type Generator.`],
  ])("refuses what is no async generator function (%#)", (body, message) => {
    expect(complaint(() => run(body as never))).toBe(`TypeError: ${message}`);
  });

  it("points out a yield that lacks its star", async () => {
    const chain = run(async function* () {
      yield ok(1) as never;
    });
    expect(await rejection(chain)).toBe(
      "TypeError: Expected yield* on a Result (yield without the * does not work), but got a value of type success.",
    );
  });
});

describe("AsyncResult.fn", () => {
  it("keeps this and its arguments, in calls that overlap", async () => {
    const counter = {
      base: 10,
      add: AsyncResult.fn(async function* (this: { base: number }, a: Result<number>, b: number) {
        return this.base + (yield* a.toAsync()) + b;
      }),
    };
    const results = await Promise.all([counter.add(ok(1), 2), counter.add(failed, 2), counter.add(ok(3), 4)]);
    expect(results).toStrictEqual([ok(13), failed, ok(17)]);
  });

  it("checks its argument before the first call", () => {
    expect(() => AsyncResult.fn(1 as never)).toThrow("Expected a generator function, but got 1.");
  });
});

describe("AsyncResult.fn with a plain async function", () => {
  it("keeps the parameters and this, and returns an AsyncResult", async () => {
    const counter = {
      step: 2,
      add: AsyncResult.fn(async function (this: { step: number }, n: number) {
        return n < 0 ? Result.notFound() : Result.success(n + this.step);
      }),
    };
    expect(await counter.add(1).map(String).getValueOrDefault()).toBe("3");
    expect((await counter.add(-1)).error.code).toBe("Error.NotFound");
  });

  it("rejects if the function throws, or returns no Result", async () => {
    await expect(AsyncResult.fn(() => Promise.reject(new Error("bug")))()).rejects.toThrow("bug");
    await expect(AsyncResult.fn(async () => 1)()).rejects.toThrow("Expected a Result in AsyncResult.fn");
  });
});

test("AsyncResult.gen throws for a function that returns an AsyncResult", () => {
  expect(complaint(() => AsyncResult.gen((() => ok(1).toAsync()) as never))).toBe(
    "TypeError: Expected an async generator function (async function*), but got a value of type async.",
  );
});
