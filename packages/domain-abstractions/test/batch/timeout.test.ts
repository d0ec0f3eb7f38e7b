import { setTimeout as sleep } from "node:timers/promises";
import {
  AsyncResult,
  listErrors,
  OperationErrors,
  type Result,
  retry,
  timeout,
} from "@resultant/domain-abstractions";
import { complaint } from "../../../errors/test/complaint";
import { deferred, rejection } from "../deferred";
import { listenersOn, strayRejections } from "../leaks";
import { failed, ok, unreachable } from "../samples";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

describe("timeout", () => {
  it.each([ok(1), failed])(
    "gives a result that comes in time, and does not abort the work (%#)",
    async (result) => {
      const work = deferred<Result<number>>();
      let given!: AbortSignal;
      const running = timeout((signal) => ((given = signal), work.promise), 100);
      await jest.advanceTimersByTimeAsync(99);
      work.resolve(result);
      expect(await running).toBe(result);
      expect([given.aborted, jest.getTimerCount(), listenersOn(given)]).toEqual([false, 0, 0]);
    },
  );

  it("fails with Operation.TimedOut, aborts the work and ignores how that ends", async () => {
    const { signal } = new AbortController();
    const work = deferred<Result>();
    let given!: AbortSignal;
    const strays = await strayRejections(async () => {
      const running = timeout((inner) => ((given = inner), work.promise), 100, { signal });
      await jest.advanceTimersByTimeAsync(100);
      expect((await running).error).toMatchObject({
        code: "Operation.TimedOut",
        description: "The operation did not finish within 100 ms",
        data: { ms: 100 },
        category: "timeout",
        status: { code: 504 },
        transient: true,
      });
      work.reject(new Error("late"));
    });
    expect(String(given.reason)).toBe("TimeoutError: Timed out after 100 ms");
    expect([strays, signal.aborted, listenersOn(signal), jest.getTimerCount()]).toEqual([[], false, 0, 0]);
  });

  it("times out real work that honors its signal", async () => {
    jest.useRealTimers();
    const work = (signal: AbortSignal) =>
      AsyncResult.try(() => sleep(60_000, 1, { signal }), undefined, { signal });
    expect((await timeout(work, 1)).error.code).toBe("Operation.TimedOut");
  });

  it("is retried by retry", async () => {
    const running = retry((signal, attempt) =>
      timeout(() => (attempt === 1 ? deferred<Result<number>>().promise : ok(attempt)), 50, { signal }),
    );
    await jest.runAllTimersAsync();
    expect(await running).toStrictEqual(ok(2));
  });

  it("rejects with an exception, even one that looks like a timeout", async () => {
    const foreign = new DOMException("Someone else's", "TimeoutError");
    await expect(timeout(() => Promise.reject(foreign), 100)).rejects.toBe(foreign);
  });

  it.each([0, 2 ** 31 - 1])("accepts a limit of %i", async (ms) => {
    expect(await timeout(() => ok(1), ms)).toStrictEqual(ok(1));
  });

  it.each([-1, NaN, 2 ** 31, Infinity])("refuses a limit of %p, which a timer would take for 1", (ms) => {
    expect(complaint(() => timeout(unreachable, ms))).toBe(
      `RangeError: Expected 0 to 2147483647 milliseconds as the time limit, but got ${ms}.`,
    );
  });

  it("refuses work that has started already, or that gives no Result", async () => {
    expect(complaint(() => timeout(Promise.resolve() as never, 1))).toBe(
      "TypeError: Expected a function for timeout to call, but got a value of type Promise.",
    );
    expect(await rejection(timeout(() => 1 as never, 1))).toMatch("TypeError: Expected a Result in timeout");
  });

  it("has a catalog for its error", () => {
    expect(listErrors([OperationErrors])).toMatchObject([
      { code: "Operation.TimedOut", example: { ms: 5000 } },
    ]);
  });
});
