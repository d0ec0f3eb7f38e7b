/* eslint-disable require-yield -- some of these generators only return or throw */
import { Result } from "@resultant/domain-abstractions";
import { complaint, thrownBy } from "../../../errors/test/complaint";
import { Busy, failed, ok, unreachable } from "../samples";

describe.each<[string, typeof Result.gen]>([
  ["Result.gen", Result.gen],
  ["Result.fn", (body) => Result.fn(body as never)() as never],
])("%s", (_, run) => {
  it("gives each step's value, and wraps what is returned", () => {
    const result = run(function* () {
      const a = yield* ok(1);
      return [a, yield* ok(a + 1)];
    });
    expect(result).toStrictEqual(ok([1, 2]));
    expect(run(function* () {})).toStrictEqual(Result.success());
  });

  it.each([Result.created(1, "/a"), failed])("passes on a Result that is returned (%#)", (returned) => {
    expect(
      run(function* () {
        return returned;
      }),
    ).toBe(returned);
  });

  it("stops at the first failure, which no catch block sees", () => {
    const result = run(function* () {
      try {
        yield* failed;
      } catch {
        unreachable();
      }
      unreachable();
    });
    expect(result).toBe(failed);
  });

  it("runs every finally block, even past another failure, and the first failure wins", () => {
    const ran: string[] = [];
    function* inner() {
      try {
        yield* failed;
      } finally {
        ran.push(yield* ok("inner"));
        yield* Result.failure(Busy);
        ran.push("past a failure");
      }
    }
    const result = run(function* () {
      try {
        try {
          yield* inner();
        } finally {
          ran.push("middle");
          yield* Result.failure(Busy);
        }
      } finally {
        ran.push("outer");
      }
    });
    expect(result).toBe(failed);
    expect(ran).toEqual(["inner", "middle", "outer"]);
  });

  it("lets an exception through, from the body or a finally block", () => {
    const bug = new Error("bug");
    const explode = () => {
      throw bug;
    };
    function* inBody() {
      explode();
    }
    function* inFinally() {
      try {
        yield* failed;
      } finally {
        explode();
      }
    }
    expect(thrownBy(() => run(inBody))).toBe(bug);
    expect(thrownBy(() => run(inFinally))).toBe(bug);
  });

  it("takes 300,000 steps", () => {
    const result = run(function* () {
      let sum = 0;
      for (let index = 0; index < 300_000; index++) sum += yield* ok(1);
      return sum;
    });
    expect(result).toStrictEqual(ok(300_000));
  });

  const SYNC = "Expected a generator function (for an async one, use AsyncResult.gen or fn), but got";

  it.each<[unknown, string]>([
    [undefined, "Expected a generator function, but got undefined."],
    [() => undefined, `${SYNC} undefined.`],
    [() => ok(1), `${SYNC} a value of type success.`],
    [async function* () {}, `${SYNC} a value of type AsyncGenerator.`],
    [
      function* () {
        yield ok(1);
      },
      "Expected yield* on a Result (yield without the * does not work), but got a value of type success.",
    ],
    [
      function* () {
        return Promise.resolve(1);
      },
      "Result.gen cannot wait for a promise. Use AsyncResult.gen.",
    ],
  ])("says what to do about a wrong body (%#)", (body, message) => {
    expect(complaint(() => run(body as never))).toBe(`TypeError: ${message}`);
  });
});

describe("Result.fn", () => {
  it("makes a reusable function that keeps this and its arguments", () => {
    const counter = {
      base: 10,
      add: Result.fn(function* (this: { base: number }, a: Result<number>, b: number) {
        return this.base + (yield* a) + b;
      }),
    };
    expect([counter.add(ok(1), 2), counter.add(failed, 2), counter.add(ok(3), 4)]).toStrictEqual([
      ok(13),
      failed,
      ok(17),
    ]);
  });

  it("checks its argument before the first call", () => {
    expect(() => Result.fn(1 as never)).toThrow("Expected a generator function, but got 1.");
  });
});
