import { AsyncResult, DomainError, Result, retry, type RetryOptions } from "@resultant/domain-abstractions";
import { createCommitUnknownException } from "@resultant/domain-abstractions/internal";
import { complaint } from "../../../errors/test/complaint";
import { rejection } from "../deferred";
import { listenersOn, strayRejections, turn } from "../leaks";
import { Busy, EmailExists, failed, ok, unreachable } from "../samples";

const busy: Result<number> = Result.failure(Busy);

beforeEach(() => jest.useFakeTimers());
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

async function finish<T>(running: PromiseLike<T>) {
  await jest.runAllTimersAsync();
  return running;
}

/** The time between the calls of a function that is always busy, when `Math.random` gives `random`. */
async function waits(random: number, options?: RetryOptions, result = busy) {
  jest.spyOn(Math, "random").mockReturnValue(random);
  const times: number[] = [];
  const fn = () => {
    times.push(Date.now());
    return result;
  };
  await finish(retry(fn, options));
  return times.slice(1).map((time, index) => time - times[index]!);
}

describe("retry", () => {
  it("tries a transient failure again until it succeeds, and counts the attempts from 1", async () => {
    const fn = jest.fn(async (_: AbortSignal, attempt: number) => (attempt < 5 ? busy : ok(attempt)));
    expect(await finish(retry(fn, { attempts: Infinity }))).toStrictEqual(ok(5));
    expect(fn.mock.calls.map(([, attempt]) => attempt)).toEqual([1, 2, 3, 4, 5]);
  });

  it("gives the last failure after three attempts", async () => {
    const result = await finish(retry((_, attempt) => Result.failure(Busy.at(attempt))));
    expect(result).toStrictEqual(Result.failure(Busy.at(3)));
  });

  it.each([
    ["a success", ok(1), { when: unreachable }],
    ["a failure that is not transient", failed, {}],
    ["the last attempt", busy, { attempts: 1, when: unreachable }],
    ["a failure that when turns down", busy, { when: async () => false }],
  ])("does not wait after %s", async (_, result, options) => {
    const fn = jest.fn(() => result);
    expect(await retry(fn, options)).toBe(result);
    expect([fn.mock.calls.length, jest.getTimerCount()]).toEqual([1, 0]);
  });

  it("lets when choose, from the error and the attempt", async () => {
    const when = jest.fn((_: unknown, attempt: number) => attempt < 2);
    expect(await finish(retry(() => failed, { attempts: 9, when }))).toBe(failed);
    expect(when.mock.calls).toEqual([
      [EmailExists, 1],
      [EmailExists, 2],
    ]);
  });

  it("does not retry an exception", async () => {
    const bug = new Error("bug");
    const fn = jest.fn(() => Promise.reject(bug));
    await expect(retry(fn)).rejects.toBe(bug);
    await expect(retry(() => busy, { when: fn })).rejects.toBe(bug);
    expect(fn).toHaveBeenCalledTimes(2);
  });

  it("stops waiting when it is cancelled, and leaves nothing behind", async () => {
    const caller = new AbortController();
    const fn = jest.fn(() => busy);
    const strays = await strayRejections(async () => {
      const running = retry(fn, { signal: caller.signal });
      await turn();
      expect(jest.getTimerCount()).toBe(1);
      caller.abort("stop");
      await expect(running).rejects.toBe("stop");
      expect([jest.getTimerCount(), listenersOn(caller.signal)]).toEqual([0, 0]);
    });
    expect([strays, fn.mock.calls.length]).toEqual([[], 1]);
  });

  it("does not pile up listeners over its attempts", async () => {
    const { signal } = new AbortController();
    const counts = new Set<number>();
    const fn = () => {
      counts.add(listenersOn(signal));
      return busy;
    };
    await finish(retry(fn, { attempts: 20, signal }));
    expect([counts.size, listenersOn(signal)]).toEqual([1, 0]);
  });
});

describe("the wait between attempts", () => {
  it("doubles from 100 ms, with jitter from half to whole", async () => {
    expect(await waits(1, { attempts: 4 })).toEqual([100, 200, 400]);
    expect(await waits(0.5)).toEqual([75, 150]);
    expect(await waits(0, { delay: 1000 })).toEqual([500, 1000]);
  });

  it("stops doubling at maxDelay, which is 30 seconds or the delay", async () => {
    expect(await waits(1, { attempts: 4, maxDelay: 250 })).toEqual([100, 200, 250]);
    expect(await waits(1, { delay: 20_000 })).toEqual([20_000, 30_000]);
    expect(await waits(1, { delay: 60_000 })).toEqual([60_000, 60_000]);
  });

  it("is still a number after more doublings than a number can hold", async () => {
    const timer = jest.spyOn(globalThis, "setTimeout");
    void retry(() => busy, { delay: 0, attempts: 1030 });
    for (let attempt = 0; attempt < 1030; attempt++) {
      await turn();
      jest.runOnlyPendingTimers();
    }
    expect(timer.mock.calls.map(([, ms]) => ms)).toEqual(Array(1029).fill(0));
    timer.mockRestore();
  });

  it("is exactly what a function says", async () => {
    expect(await waits(0, { delay: (error, attempt) => error.status.code * attempt })).toEqual([503, 1006]);
  });
});

describe("a misuse of retry", () => {
  it.each([
    [{ attempts: 0 }, "RangeError: Expected a whole number from 1, or Infinity, as attempts, but got 0."],
    [{ delay: -1 }, "RangeError: Expected 0 to 2147483647 milliseconds as delay, but got -1."],
    [{ delay: "1" }, 'TypeError: Expected 0 to 2147483647 milliseconds as delay, but got "1".'],
    [{ maxDelay: NaN }, "RangeError: Expected 0 to 2147483647 milliseconds as maxDelay, but got NaN."],
    [{ when: true }, "TypeError: Expected a function as when, but got true."],
  ])("throws at once for %p", (options, message) => {
    expect(complaint(() => retry(unreachable, options as never))).toBe(message);
  });

  it("throws at once for work that has started already", () => {
    expect(complaint(() => retry(busy.toAsync() as never))).toBe(
      "TypeError: Expected a function for retry to call, but got a value of type async.",
    );
  });

  it("rejects for a wrong answer from a callback", async () => {
    expect(await rejection(retry(() => 1 as never))).toMatch("TypeError: Expected a Result in retry");
    expect(await rejection(retry(() => busy, { delay: () => NaN }))).toBe(
      "RangeError: Expected 0 to 2147483647 milliseconds as delay, but got NaN.",
    );
  });
});

describe("an error's retryAfter", () => {
  const asking = (retryAfter: number) =>
    Result.failure(DomainError.rateLimited("Api.Slow", "", { retryAfter }));

  it.each<[string, number, RetryOptions, number[]]>([
    ["is the least wait", 30, {}, [30_000, 30_000]],
    ["gives way to a longer backoff", 0.06, {}, [60, 100]],
    ["is the least wait of a function too", 2, { delay: (_, attempt) => attempt * 1500 }, [2000, 3000]],
    ["ends the attempts beyond the default maxDelay", 30.001, {}, []],
    ["ends them beyond a given one", 2, { maxDelay: 1000 }, []],
    ["ends them beyond that of a function", 31, { delay: () => 1 }, []],
    ["is waited for within a longer maxDelay", 60, { maxDelay: 60_000, attempts: 2 }, [60_000]],
    ["does not stop a function that waits as long", 60, { delay: () => 60_000, attempts: 2 }, [60_000]],
    ["does not make when say yes", 1, { when: () => false }, []],
  ])("%s", async (_, seconds, options, expected) => {
    expect(await waits(0, options, asking(seconds))).toEqual(expected);
  });

  it("that is too long gives its failure with no wait", async () => {
    const failure = asking(3600);
    expect(await retry(() => failure)).toBe(failure);
  });
});

describe("a transaction whose COMMIT got no answer", () => {
  const lost = createCommitUnknownException(new Error("Connection terminated"));

  it("is not retried, whatever `when` says", async () => {
    const work = jest.fn(() => Result.failure(Busy.withCause(lost)));
    await finish(retry(work, { when: () => true }));
    expect(work).toHaveBeenCalledTimes(1);
  });

  it("does not become a transient error", async () => {
    const mapToBusy = (thrown: Error) =>
      AsyncResult.try(
        () => Promise.reject(thrown),
        () => Busy,
      );
    expect((await mapToBusy(lost)).error).toMatchObject({ code: Busy.code, transient: false });
    expect((await mapToBusy(new Error("Connection refused"))).error.transient).toBe(true);
  });
});
